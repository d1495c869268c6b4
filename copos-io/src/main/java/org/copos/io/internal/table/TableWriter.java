package org.copos.io.internal.table;

import java.io.IOException;
import java.io.Writer;
import org.copos.io.internal.content.ReadMatrix;

/** Writes a matrix as a table. */
public final class TableWriter {
    private TableWriter() {}

    /** Labels are left out, because a spreadsheet would run one that starts like a formula. */
    public static void write(ReadMatrix matrix, char delimiter, Writer out) throws IOException {
        int order = matrix.rounded().order();
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                out.write(matrix.text(i, j));
                out.write(j + 1 < order ? delimiter : '\n');
            }
        }
    }
}
