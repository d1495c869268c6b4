package org.copos.io.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.document.Documents;
import org.copos.io.internal.document.Node;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Numbers;
import org.copos.io.internal.scan.Words;

/** Reads the text that Octave's save writes by default. Its decimals stand for doubles, as in a binary file. */
public final class OctaveReader {
    private final Lines lines;
    private final Words words;
    private final Reading reading;
    /** Whether the current line is still to be read. */
    private boolean pending;

    private OctaveReader(InputStream in, Reading reading) {
        lines = Lines.of(in);
        words = new Words(lines, "");
        this.reading = reading;
    }

    public static boolean starts(String head) {
        return head.startsWith("# Created by Octave") || (head.startsWith("# name: ") && head.contains("\n# type: "));
    }

    public static Content read(InputStream in, Reading reading) throws IOException {
        OctaveReader reader = new OctaveReader(in, reading);
        Map<String, Object> variables = new LinkedHashMap<>();
        while (reader.peek()) {
            if (reader.at("name")) {
                reader.readVariable(variables, 0);
            } else if (reader.lines.text().startsWith("#")) {
                reader.pending = false;
                reader.lines.countAsBlank();
            } else {
                throw reader.lines.fault("more follows a variable than its size promises");
            }
        }
        return Documents.interpret(variables, "Octave text", reading);
    }

    private void readVariable(Map<String, Object> variables, int depth) throws IOException {
        String name = header("name");
        if (variables.put(name, readValue(depth)) != null) {
            throw lines.fault("it holds " + Messages.quote(name) + " twice");
        }
    }

    private Object readValue(int depth) throws IOException {
        Shapes.requireDepth(depth);
        String type = header("type").replace("global ", "");
        if (type.startsWith("float ")) {
            reading.sawPrecision(24);
        }
        boolean single = type.startsWith("float ");
        boolean whole = type.contains("int");
        Shapes.Runs runs = (first, length) -> run(length, single, whole);
        Object value = switch (type.replaceFirst("^(float|u?int\\d+) ", "")) {
            case "scalar", "bool" -> Shapes.numeric(new int[] {1, 1}, type.equals("bool"), runs);
            case "matrix", "bool matrix", "null_matrix" -> readMatrix(runs);
            case "diagonal matrix" -> readDiagonal(runs);
            case "sparse matrix", "sparse bool matrix" -> readSparse(runs);
            case "range", "double_range" -> readRange(runs);
            case "string", "sq_string", "null_string", "null_sq_string" -> readText();
            case "cell" -> readCell(depth);
            case "scalar struct", "struct" -> readStruct(type.equals("struct"), depth);
            default ->
                type.contains("complex")
                        ? Shapes.COMPLEX
                        : new Node.Unreadable(
                                "is of the type " + Messages.quote(type) + "; save it as a full or sparse matrix");
        };
        if (value instanceof Node.Unreadable) {
            while (peek() && !at("name")) {
                pending = false;
                lines.countAsBlank();
            }
        } else if (!pending) {
            words.endLine("");
        }
        return value;
    }

    /** Under "ndims" the numbers come by columns, and under "rows" by rows. */
    private Object readMatrix(Shapes.Runs runs) throws IOException {
        boolean byColumns = at("ndims");
        int[] size = dimensions();
        if (byColumns || Shapes.isRow(size) || Shapes.count(size) == 0) {
            return Shapes.numeric(size, false, runs);
        }
        Limits.requireHeap(size[0] * (8.0 * size[1] + 120), "an array of the size " + Arrays.toString(size));
        return IntStream.range(0, size[0]).mapToObj(i -> runs.from(0, size[1])).toList();
    }

    private Object readDiagonal(Shapes.Runs runs) throws IOException {
        int[] size = dimensions();
        return Shapes.sparse(size[0], size[1], entries -> {
            for (int i = 0; i < Math.min(size[0], size[1]); i++) {
                entries.at(i, i).add(runs.from(i, 1), 0);
            }
        });
    }

    private Object readSparse(Shapes.Runs runs) throws IOException {
        int count = size("nnz");
        int[] size = dimensions();
        return Shapes.sparse(size[0], size[1], entries -> {
            for (int k = 0; k < count; k++) {
                Numbers entry = runs.from(k, 3);
                entries.at(whole(entry.get(0)) - 1, whole(entry.get(1)) - 1).add(entry, 2);
            }
        });
    }

    /** Only a range of whole numbers, whose elements do not depend on how Octave rounds. */
    private Object readRange(Shapes.Runs runs) throws IOException {
        peek();
        skipLine();
        double[] range = runs.from(0, 3).toArray();
        double count = Math.floor((range[1] - range[0]) / range[2]) + 1;
        if (!(count <= Limits.VARIABLES) || Arrays.stream(range).anyMatch(x -> x != Math.rint(x))) {
            return new Node.Unreadable("is a range; save it in brackets, as a matrix");
        }
        return Numbers.of(IntStream.range(0, (int) count)
                .mapToDouble(k -> range[0] + k * range[2])
                .toArray());
    }

    private Object readText() throws IOException {
        if (!at("elements")) {
            return Shapes.count(dimensions()) == 0 ? List.of() : Shapes.GRID;
        }
        List<String> rows = new ArrayList<>();
        for (int count = size("elements"); rows.size() < count; ) {
            int length = size("length");
            StringJoiner text = new StringJoiner("\n");
            while (text.length() < length && peek() && !at("length") && !at("name")) {
                text.add(lines.text());
                skipLine();
            }
            rows.add(text.toString());
        }
        return rows.size() != 1 ? rows : rows.get(0).isEmpty() ? List.of() : rows.get(0);
    }

    private Object readCell(int depth) throws IOException {
        int[] size = dimensions();
        List<Object> cells = new ArrayList<>();
        while (cells.size() < Shapes.count(size)) {
            header("name");
            cells.add(readValue(depth + 1));
        }
        return cells.isEmpty() || Shapes.isRow(size) ? cells : Shapes.GRID;
    }

    /** In a struct array each field is a cell array. */
    private Object readStruct(boolean array, int depth) throws IOException {
        if (at("ndims")) {
            dimensions();
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int count = size("length"); fields.size() < count; ) {
            readVariable(fields, depth + 1);
        }
        return array ? Shapes.structs(fields) : fields;
    }

    private int[] dimensions() throws IOException {
        if (!at("ndims")) {
            return new int[] {size("rows"), size("columns")};
        }
        int count = size("ndims");
        if (count < 2) {
            throw lines.fault("an array has at least two dimensions");
        }
        return Arrays.stream(run(count, false, true).toArray())
                .mapToInt(this::whole)
                .toArray();
    }

    private Numbers run(int length, boolean single, boolean whole) {
        Numbers run = new Numbers(Math.min(length, Limits.ORDER), true);
        NumberScanner scanner = words.scanner();
        try {
            while (run.size() < length) {
                if (!words.hasNext() && !words.nextLine("")) {
                    throw new EOFException();
                }
                if (!words.acceptNumber()) {
                    run.add(special(words.word("")));
                } else if (whole) {
                    run.add(scanner);
                } else {
                    run.add(single ? (float) scanner.value() : scanner.value());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return run;
    }

    private double special(String word) {
        return switch (word) {
            case "Inf" -> Double.POSITIVE_INFINITY;
            case "-Inf" -> Double.NEGATIVE_INFINITY;
            case "NaN", "NA" -> Double.NaN;
            default ->
                throw lines.fault(
                        word.equals("#")
                                ? "the variable above has fewer numbers than its size promises"
                                : NumberScanner.whyNot(word));
        };
    }

    private int whole(double value) {
        if (value != (int) value || value < 0) {
            throw lines.fault(Messages.number(value) + " is no size or index");
        }
        return (int) value;
    }

    private int size(String key) throws IOException {
        String text = header(key);
        if (!words.scanner().parse(text)) {
            throw lines.fault(NumberScanner.whyNot(text));
        }
        return whole(words.scanner().value());
    }

    /** The value of the next line, which must be "# key: value". */
    private String header(String key) throws IOException {
        if (!at(key)) {
            throw lines.fault("the line '# " + key + ":' belongs here");
        }
        skipLine();
        return lines.text().substring(key.length() + 3).strip();
    }

    private boolean at(String key) throws IOException {
        return peek() && lines.text().startsWith("# " + key + ":");
    }

    private boolean peek() throws IOException {
        pending = pending || words.nextLine("");
        return pending;
    }

    private void skipLine() {
        words.skipLine();
        pending = false;
    }
}
