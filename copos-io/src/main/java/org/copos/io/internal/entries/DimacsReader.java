package org.copos.io.internal.entries;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.GraphContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.scan.Lines;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberScanner;
import org.copos.io.internal.scan.Source;
import org.copos.io.internal.scan.Words;

/** Reads the graphs of the DIMACS clique challenge, as text or in its binary form. */
public final class DimacsReader {
    private static final String COMMENTS = "c#%";

    private final Words words;
    private final Reading reading;
    private final int vertices;
    private final long declaredEdges;
    /** For each vertex, its neighbours of a lower number. */
    private final BitSet[] lower;

    private long loops;

    private DimacsReader(InputStream text, Reading reading) throws IOException {
        this.reading = reading;
        words = new Words(Lines.of(text), "");
        if (!words.nextLine(COMMENTS) || !words.word("").equals("p")) {
            throw words.fault("a DIMACS graph starts with the line 'p edge VERTICES EDGES'");
        }
        String kind = words.word("the word 'edge'");
        if (!List.of("edge", "edges", "col", "clq").contains(kind.toLowerCase(Locale.ROOT))) {
            throw words.fault("the DIMACS problem " + Messages.quote(kind) + " is not a graph; 'edge' and 'col' are");
        }
        vertices = words.order("the number of vertices");
        declaredEdges = words.integer("the number of edges", 0, Long.MAX_VALUE);
        words.endLine(COMMENTS);
        lower = new BitSet[vertices];
        for (int i = 0; i < vertices; i++) {
            lower[i] = new BitSet();
        }
    }

    public static GraphContent readText(InputStream in, Reading reading) throws IOException {
        DimacsReader reader = new DimacsReader(in, reading);
        return reader.finish(false, reader.readLines());
    }

    /** The length of the preamble if these first bytes are those of the binary form, and otherwise −1. */
    public static int preambleLength(String head) {
        int newline = head.indexOf('\n');
        String first = newline < 0 ? "" : head.substring(0, newline).trim();
        boolean number = !first.isEmpty() && first.length() < 8;
        for (int i = 0; i < first.length() && number; i++) {
            number = NumberScanner.isDigit(first.charAt(i));
        }
        boolean preamble = number
                && (head.startsWith("c", newline + 1) || head.startsWith("p ", newline + 1))
                && head.contains("\np ");
        return preamble ? Integer.parseInt(first) : -1;
    }

    public static GraphContent readBinary(Source source, Reading reading) throws IOException {
        String head = source.head();
        source.skipNBytes(head.indexOf('\n') + 1);
        DimacsReader reader =
                new DimacsReader(new ByteArrayInputStream(source.readNBytes(preambleLength(head))), reading);
        if (reader.readLines() > 0) {
            throw new InvalidInputException("the preamble of a binary DIMACS graph lists edges");
        }
        long edges = 0;
        for (int i = 0; i < reader.vertices; i++) {
            byte[] row = source.readNBytes(i / 8 + 1);
            if (row.length <= i / 8) {
                throw new InvalidInputException(
                        "it ends within the row of vertex " + (i + 1) + " of " + reader.vertices);
            }
            for (int j = 0; j <= i; j++) {
                if ((row[j / 8] & (0x80 >> (j % 8))) != 0) {
                    reader.join(i, j);
                    edges++;
                }
            }
        }
        if (source.read() >= 0) {
            throw new InvalidInputException("it goes on after the row of the last vertex; was it copied as text?");
        }
        return reader.finish(true, edges);
    }

    /** Returns the number of edge lines. */
    private long readLines() throws IOException {
        long edges = 0;
        boolean placed = false;
        while (words.nextLine(COMMENTS)) {
            String kind = words.word("");
            switch (kind) {
                case "e" -> {
                    join(words.index("a vertex", vertices), words.index("a vertex", vertices));
                    words.endLine(COMMENTS);
                    edges++;
                }
                case "n", "v" ->
                    reading.warn("DIMACS: the " + (placed && kind.equals("v") ? "coordinates" : "weights")
                            + " of the vertices are ignored");
                case "d" -> placed = true;
                case "x" -> {} // How the graph was generated.
                default ->
                    throw words.fault(
                            "an edge is written 'e VERTEX VERTEX', but this line starts with " + Messages.quote(kind));
            }
        }
        return edges;
    }

    private void join(int first, int second) {
        if (first == second) {
            loops++;
        } else {
            lower[Math.max(first, second)].set(Math.min(first, second));
        }
    }

    private GraphContent finish(boolean binary, long listed) {
        Graph graph = Graph.of(vertices, (i, j) -> lower[j].get(i));
        long edges = graph.edges();
        // Published files may list an edge in both directions, and count either the lines or the edges.
        // Some count each edge twice. A text that was cut in half looks the same, but seldom reaches the last vertex.
        boolean whole = binary || !lower[vertices - 1].isEmpty() || declaredEdges > vertices * (vertices - 1L) / 2;
        if (edges > 0 && declaredEdges == 2 * edges && listed - loops == edges && whole) {
            reading.warn("DIMACS: the 'p' line is taken to count each of the " + edges + " edges twice");
        } else if (declaredEdges != listed && declaredEdges != edges) {
            throw new InvalidInputException("the 'p' line promises " + Messages.count(declaredEdges, "edge")
                    + ", but the file holds " + edges + "; if it is complete, correct that line");
        }
        if (loops > 0) {
            reading.warn("DIMACS: loops are ignored (" + loops + ")");
        }
        return new GraphContent(reading.origin(binary ? "DIMACS binary" : "DIMACS"), graph, List.of());
    }
}
