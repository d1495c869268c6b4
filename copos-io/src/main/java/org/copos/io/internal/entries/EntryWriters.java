package org.copos.io.internal.entries;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.NumberText;

/** Writes Matrix Market and DIMACS. */
public final class EntryWriters {
    private EntryWriters() {}

    public static void matrixMarket(ReadMatrix matrix, Writer out) throws IOException {
        int order = matrix.rounded().order();
        boolean sparse = matrix.rounded().isSparse() && matrix.precision() != ReadMatrix.Precision.WRITTEN;
        out.write("%%MatrixMarket matrix " + (sparse ? "coordinate" : "array") + " real symmetric\n" + order + " "
                + order);
        if (sparse) {
            List<String> entries = new ArrayList<>();
            matrix.rounded()
                    .forEachNonzero(
                            (i, j, value) -> entries.add((j + 1) + " " + (i + 1) + " " + NumberText.of(value) + "\n"));
            out.write(" " + entries.size() + "\n" + String.join("", entries));
            return;
        }
        out.write('\n');
        for (int j = 0; j < order; j++) {
            for (int i = j; i < order; i++) {
                String entry = matrix.text(i, j);
                if (entry.contains("/")) {
                    throw new InvalidInputException("Matrix Market has no form for the fraction "
                            + Messages.quote(entry) + "; use .txt or .json");
                }
                out.write(entry + "\n");
            }
        }
    }

    public static void dimacs(Graph graph, Writer out) throws IOException {
        out.write("p edge " + graph.vertices() + " " + graph.edges() + "\n");
        for (int i = 0; i < graph.vertices(); i++) {
            for (int j = i + 1; j < graph.vertices(); j++) {
                if (graph.joins(i, j)) {
                    out.write("e " + (i + 1) + " " + (j + 1) + "\n");
                }
            }
        }
    }
}
