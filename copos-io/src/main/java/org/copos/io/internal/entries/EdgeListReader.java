package org.copos.io.internal.entries;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.GraphContent;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;

/**
 * Reads a graph with one edge to a line: two vertices, which are numbers or words, and perhaps a weight. For a program
 * in binary variables the weights are kept, and the lines are the triplets of a matrix.
 */
public final class EdgeListReader {
    private static final String COMMENTS = "#%";
    private static final Pattern COLUMN_NAME =
            Pattern.compile("(?i)source|target|src|dst|(from|to)(_?node(_?id)?)?|(node|id|vertex)[_ ]?[12]");

    /** A word between blanks, and a cell between delimiters. Either may be in quotes. */
    private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|\\{.*+|\\S++");

    private static final Pattern CELL = Pattern.compile("\"[^\"]*+\"|[^,;\t ][^,;\t]*+");

    /** The cells of a line such as {@code a;b;0,5}, whose comma is a decimal one. */
    private static final Pattern SEMICOLON_CELL = Pattern.compile("\"[^\"]*+\"|[^; ][^;]*+");

    private static final Pattern ATTRIBUTES = Pattern.compile("\\{'weight': ([^,]*)}");

    private final Reading reading;
    private final boolean weighted;
    private final Triplets triplets = new Triplets();
    private final NumberScanner scanner = new NumberScanner();
    /** The vertices in the order in which they came, each with its neighbours among those before it. */
    private final Map<String, Integer> places = new LinkedHashMap<>();

    private final List<BitSet> earlier = new ArrayList<>();
    private long edges;

    private EdgeListReader(Reading reading) {
        this.reading = reading;
        weighted = reading.options().goal().isBinary();
    }

    /** Whether the first lines are too short to be the rows of a matrix of an order above 3. */
    public static boolean fits(String head) throws IOException {
        Lines lines = Lines.of(new ByteArrayInputStream(head.getBytes(StandardCharsets.ISO_8859_1)));
        for (int line = 0; line < 5 && lines.next(COMMENTS); line++) {
            if (fields(lines.text()).size() > 3) {
                return false;
            }
        }
        return true;
    }

    /** Whether the text starts as those of Biq Mac and Gset do: with "n m", and then "i j value" counted from 1. */
    public static boolean isSized(String head) throws IOException {
        Lines lines = Lines.of(new ByteArrayInputStream(head.getBytes(StandardCharsets.ISO_8859_1)));
        List<String> size = lines.next(COMMENTS) ? fields(lines.text()) : List.of();
        long order = isSize(size) ? number(size.get(0)) : 0;
        int line = 0;
        for (; line < 4 && order > 0 && lines.next(COMMENTS); line++) {
            List<String> fields = fields(lines.text());
            if (fields.size() != 3 || fields.stream().limit(2).anyMatch(i -> number(i) < 1 || number(i) > order)) {
                return false;
            }
        }
        return line > 0;
    }

    private static boolean isSize(List<String> fields) {
        return fields.size() == 2 && number(fields.get(0)) > 0 && number(fields.get(1)) >= 0;
    }

    public static Content read(InputStream in, Reading reading) throws IOException {
        EdgeListReader reader = new EdgeListReader(reading);
        Lines lines = Lines.of(in);
        List<String> first = List.of();
        int width = 0;
        while (lines.next(COMMENTS)) {
            List<String> fields = fields(lines.text());
            if (fields.isEmpty() || lines.text().startsWith("sep=")) {
                lines.countAsBlank();
            } else if (first.isEmpty()) {
                first = fields;
            } else if (isEdge(fields, width)) {
                width = fields.size();
                try {
                    reader.add(fields);
                } catch (InvalidInputException e) {
                    throw Messages.at("line " + lines.number(), e);
                }
            } else {
                throw lines.fault(
                        "an edge is two vertices and perhaps a weight, like the others; a remark starts with #");
            }
        }
        if (first.isEmpty()) {
            throw new InvalidInputException("it lists no edge");
        }
        if (reader.weighted && width != 2 && isSize(first)) {
            reader.takeSize(number(first.get(0)), number(first.get(1)));
        } else {
            reader.takeFirstLine(first, width);
            if (reader.weighted && reader.edges <= 3) {
                reading.warn("the lines are read as a list of entries, not as the rows of a matrix");
            }
        }
        return reader.content();
    }

    /** Whether a line is an edge, of the width of those before it unless that is 0. */
    private static boolean isEdge(List<String> fields, int width) {
        return (width == 0 || fields.size() == width)
                // A decimal comma has parted "1 2 0,5" in the wrong place.
                && !(fields.get(0).contains(" ") && fields.get(0).matches("\\d++ ++\\d++ ++[-+]?\\d++"))
                && (fields.size() == 2
                        || (fields.size() == 3
                                && "0123456789+-.{".indexOf(fields.get(2).charAt(0)) >= 0));
    }

    /** The cells of a line up to a comment. NetworkX writes an edge's attributes in braces, which may be empty. */
    private static List<String> fields(String line) {
        String bare = line.contains(" #") ? line.substring(0, line.indexOf(" #")) : line;
        boolean delimited = !bare.endsWith("}")
                && bare.chars().anyMatch(c -> c == ',' || c == ';' || c == '\t')
                && !bare.chars().allMatch(c -> c <= ' ' || "0123456789+-.e".indexOf(c) >= 0);
        List<String> fields = new ArrayList<>();
        Pattern cells = !delimited
                ? WORD
                : bare.contains(";") && bare.matches("[^;]++;[^;]++;[-+ \\d]++,\\d++") ? SEMICOLON_CELL : CELL;
        for (Matcher cell = cells.matcher(bare); fields.size() < 4 && cell.find(); ) {
            String text = cell.group().replace("\"", "").strip();
            if (!text.isEmpty() && !text.equals("{}")) {
                fields.add(text);
            }
        }
        return fields;
    }

    private void add(List<String> fields) {
        int first = place(fields.get(0));
        int second = place(fields.get(1));
        edges++;
        if (weighted) {
            if (!reading.options().goal().isGraph()
                    && (fields.size() < 3 || number(fields.get(0)) < 0 || number(fields.get(1)) < 0)) {
                throw new InvalidInputException(
                        "it is neither a square matrix nor triplets of two indices and a value");
            }
            triplets.add(first, second, fields.size() < 3 ? 1 : weight(fields.get(2)));
            return;
        }
        if (fields.size() > 2) {
            reading.warn("the weights of the edges are ignored: each line is an edge");
        }
        if (first == second) {
            reading.warn("loops are ignored");
        }
        earlier.get(Math.max(first, second)).set(Math.min(first, second));
    }

    private double weight(String cell) {
        String word = cell.startsWith("{") ? ATTRIBUTES.matcher(cell).replaceFirst("$1") : cell;
        boolean comma = reading.options()
                .decimalMark()
                .map(mark -> mark == ',')
                .orElse(word.contains(",") && !word.matches("[-+]?[1-9]\\d{0,2},\\d{3}"));
        if (word.contains(comma ? "." : ",")) {
            throw new OpenChoice(
                    "the decimal mark of " + Messages.quote(word) + " is in doubt",
                    OpenChoice.Kind.DECIMAL_MARK,
                    comma ? "point" : "comma");
        }
        if (!scanner.parse(word.replace(',', '.'))) {
            throw new InvalidInputException(NumberScanner.whyNot(word));
        }
        return scanner.value();
    }

    /** The count tells a file that was cut short, and the order adds the vertices that no line names. */
    private void takeSize(long order, long count) {
        if (count != edges) {
            throw new InvalidInputException("the first line promises " + Messages.count(count, "triplet")
                    + ", but the file holds " + edges + "; if it is complete, correct that line");
        }
        int base = places.containsKey("0") ? 0 : 1;
        for (String name : places.keySet()) {
            if (number(name) < base || number(name) >= base + order) {
                throw new InvalidInputException(
                        Messages.quote(name) + " is not an index from " + base + " to " + (base + order - 1));
            }
        }
        IntStream.range(base, base + Limits.order(order)).forEach(i -> place(String.valueOf(i)));
        if (order == 3 && count == 3 && !reading.options().goal().isGraph()) {
            reading.warn("the lines after '3 3' are read as triplets; if they are a matrix, remove that line");
        }
    }

    private int place(String word) {
        String name = number(word) < 0 ? word : String.valueOf(number(word));
        if (!places.containsKey(name)) {
            Limits.order(places.size() + 1L);
            places.put(name, places.size());
            earlier.add(new BitSet());
        }
        return Objects.requireNonNull(places.get(name));
    }

    /** It may be an edge, the names of the columns, or the numbers of vertices and edges. */
    private void takeFirstLine(List<String> fields, int width) {
        boolean numbered = edges > 0 && isNumbered();
        long vertices = number(fields.get(0));
        long greatest =
                places.keySet().stream().mapToLong(EdgeListReader::number).max().orElse(0);
        boolean counts = numbered && vertices >= greatest && (fields.size() == 1 || number(fields.get(1)) == edges);
        String line = "the first line, " + Messages.quote(String.join(" ", fields)) + ", ";
        if (counts && (fields.size() < width || (fields.size() == 2 && edges >= vertices))) {
            // As an edge it would be a loop, or lead to a vertex with no other edge.
            reading.warn(line + "is read as the size of the graph");
        } else if ((counts && fields.size() == 2) || (weighted && isMatrixSize(fields, greatest))) {
            throw new InvalidInputException(line
                    + "may be an edge, or count the vertices and edges; move it down"
                    + " if it is an edge, and otherwise start it with #");
        } else if ((numbered && vertices < 0)
                || COLUMN_NAME.matcher(fields.get(0)).matches()) {
            reading.warn(line + "is read as a header, not as an edge");
        } else if (isEdge(fields, width)) {
            if (vertices < 0 && edges > 0 && !places.containsKey(fields.get(0)) && !places.containsKey(fields.get(1))) {
                reading.warn(line + "is read as an edge; if it is a header, start it with #");
            }
            add(fields);
        } else {
            throw new InvalidInputException(line + "is neither an edge like the others nor a header");
        }
    }

    /** Whether this could be "rows columns entries", as in Matrix Market. */
    private boolean isMatrixSize(List<String> fields, long greatest) {
        return fields.size() == 3
                && fields.get(0).equals(fields.get(1))
                && number(fields.get(0)) >= Math.max(1, greatest)
                && number(fields.get(2)) == edges;
    }

    private boolean isNumbered() {
        return places.keySet().stream().allMatch(name -> number(name) >= 0);
    }

    private Content content() {
        List<String> names = new ArrayList<>(places.keySet());
        if (names.isEmpty()) {
            throw new InvalidInputException("it lists no edge");
        }
        if (isNumbered()) {
            names.sort(Comparator.comparingLong(EdgeListReader::number));
        }
        Map<String, String> spellings = new HashMap<>();
        for (String name : names) {
            String other = spellings.put(name.toLowerCase(Locale.ROOT).replaceAll("\\s++", " "), name);
            if (other != null) {
                reading.warn(Messages.quote(other) + " and " + Messages.quote(name)
                        + " differ only in case or spacing, and are read as two vertices");
            }
        }
        int[] place = names.stream().mapToInt(this::place).toArray();
        boolean counted = IntStream.range(0, place.length).allMatch(i -> number(names.get(i)) == i + 1);
        List<String> labels = counted ? List.of() : List.copyOf(names);
        if (weighted) {
            int[] position = new int[place.length];
            IntStream.range(0, place.length).forEach(i -> position[place[i]] = i);
            return reading.matrix("triplets", triplets.matrix(position, reading), labels);
        }
        Graph graph = Graph.of(
                place.length,
                (i, j) -> earlier.get(Math.max(place[i], place[j])).get(Math.min(place[i], place[j])));
        return new GraphContent(reading.origin("edge list"), graph, labels);
    }

    /** The whole number that a word spells, perhaps as numpy.savetxt does, or −1. */
    private static long number(String word) {
        if (!NumberScanner.isDigit(word.charAt(0)) || !NumberScanner.isDigit(word.charAt(word.length() - 1))) {
            return -1;
        }
        try {
            double value = Double.parseDouble(word);
            return value == Math.rint(value) && value < 1e15 ? (long) value : -1;
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
