package org.copos.io.internal.entries;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.GraphContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Words;

/** Reads a graph with one edge to a line: two vertices, which are numbers or words, and perhaps a weight. */
public final class EdgeListReader {
    private static final String COMMENTS = "#%";
    private static final String SPACING = ",;\"";
    private static final List<String> COLUMN_NAMES =
            List.of("source", "src", "from", "fromnode", "fromnodeid", "node1", "node_1", "id1", "id_1");

    private final Reading reading;
    /** The vertices in the order in which they came, each with its neighbours among those before it. */
    private final Map<String, Integer> places = new LinkedHashMap<>();

    private final List<BitSet> earlier = new ArrayList<>();
    private long edges;

    private EdgeListReader(Reading reading) {
        this.reading = reading;
    }

    /** Whether the lines after the first are too short to be the rows of a matrix with so many rows. */
    public static boolean fits(String head) throws IOException {
        Words words =
                new Words(Lines.of(new ByteArrayInputStream(head.getBytes(StandardCharsets.ISO_8859_1))), SPACING);
        for (int line = 0; line < 5 && words.nextLine(COMMENTS); line++) {
            if (fields(words).size() > 3) {
                return false;
            }
        }
        return true;
    }

    public static GraphContent read(InputStream in, Reading reading) throws IOException {
        EdgeListReader reader = new EdgeListReader(reading);
        Words words = new Words(Lines.of(in), SPACING);
        if (!words.nextLine(COMMENTS)) {
            throw new InvalidInputException("it lists no edge");
        }
        List<String> first = fields(words);
        int width = 0;
        while (words.nextLine(COMMENTS)) {
            List<String> fields = fields(words);
            if (fields.size() < 2 || fields.size() > 3 || (width > 0 && fields.size() != width)) {
                throw words.fault(
                        "an edge is two vertices and perhaps a weight, alike on every line, but this line has "
                                + Messages.count(fields.size(), "word"));
            }
            width = fields.size();
            reader.add(fields);
        }
        reader.takeFirstLine(first, width);
        return reader.graph();
    }

    /** The words of a line, up to a comment or to the attributes in braces that NetworkX writes. */
    private static List<String> fields(Words words) {
        List<String> fields = new ArrayList<>();
        while (words.hasNext() && fields.size() < 4) {
            String word = words.word("");
            if (word.startsWith("{") && !word.equals("{}")) {
                fields.add(word);
            }
            if (word.startsWith("#") || word.startsWith("{")) {
                break;
            }
            fields.add(word);
        }
        return fields;
    }

    private void add(List<String> fields) {
        int first = place(fields.get(0));
        int second = place(fields.get(1));
        edges++;
        if (fields.size() > 2) {
            reading.warn("the weights of the edges are ignored: each line is an edge");
        }
        if (first == second) {
            reading.warn("loops are ignored");
        }
        earlier.get(Math.max(first, second)).set(Math.min(first, second));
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
        long vertices = fields.isEmpty() ? -1 : number(fields.get(0));
        long greatest =
                places.keySet().stream().mapToLong(EdgeListReader::number).max().orElse(0);
        boolean counts = numbered && vertices >= greatest && (fields.size() == 1 || number(fields.get(1)) == edges);
        String line = "the first line, " + Messages.quote(String.join(" ", fields)) + ", ";
        if (counts && (fields.size() < width || (fields.size() == 2 && edges >= vertices))) {
            // As an edge it would be a loop, or lead to a vertex with no other edge.
            reading.warn(line + "is read as the size of the graph");
        } else if (counts && fields.size() == 2) {
            throw new InvalidInputException(line
                    + "may be an edge, or count the vertices and edges; move it down"
                    + " if it is an edge, and otherwise start it with #");
        } else if (!fields.isEmpty()
                && ((numbered && vertices < 0)
                        || COLUMN_NAMES.contains(fields.get(0).toLowerCase(Locale.ROOT)))) {
            reading.warn(line + "is read as a header, not as an edge");
        } else if (fields.size() >= 2 && fields.size() <= 3 && (width == 0 || fields.size() == width)) {
            add(fields);
        } else {
            throw new InvalidInputException(line + "is neither an edge like the others nor a header");
        }
    }

    private boolean isNumbered() {
        return places.keySet().stream().allMatch(name -> number(name) >= 0);
    }

    private GraphContent graph() {
        List<String> names = new ArrayList<>(places.keySet());
        if (names.isEmpty()) {
            throw new InvalidInputException("it lists no edge");
        }
        if (isNumbered()) {
            names.sort(Comparator.comparingLong(EdgeListReader::number));
        }
        int[] place = names.stream().mapToInt(this::place).toArray();
        Graph graph = Graph.of(
                place.length,
                (i, j) -> earlier.get(Math.max(place[i], place[j])).get(Math.min(place[i], place[j])));
        boolean counted = IntStream.range(0, place.length).allMatch(i -> number(names.get(i)) == i + 1);
        return new GraphContent(reading.origin("edge list"), graph, counted ? List.of() : List.copyOf(names));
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
