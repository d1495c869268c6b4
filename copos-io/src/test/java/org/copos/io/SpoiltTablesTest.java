package org.copos.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.junit.jupiter.api.Test;

/** Whatever its layout, a table reads as its matrix; and with one thing spoilt, it never reads as another one. */
class SpoiltTablesTest {
    private static final List<String> DELIMITERS = List.of(" ", "\t", ",", ";");
    private static final List<String> TYPOS = List.of("x", "1O", "NaN", "1.2.3", "?", "-");

    private final Random random = new Random(5);

    @Test
    void readsTheMatrixOrRefuses() {
        List<String> misread = new ArrayList<>();
        int refusedWhole = 0;
        for (int round = 0; round < 3000; round++) {
            // Few and small values make rows that look like headers and indices.
            int range = round % 2 == 0 ? 4 : 100;
            SymmetricMatrix matrix = SymmetricMatrix.of(3 + random.nextInt(3), (i, j) -> random.nextInt(range));
            List<List<String>> table = table(matrix, random.nextInt(4), random.nextInt(4));
            String delimiter = DELIMITERS.get(random.nextInt(DELIMITERS.size()));
            refusedWhole += check(matrix, table, delimiter, misread) || range < 100 ? 0 : 1;
            int rows = table.size();
            spoil(table, matrix.order());
            // Less a row, a table of a few small values is now and then the very text of a sound, smaller one.
            if (!mimicsLabels(matrix) && (table.size() == rows || range == 100)) {
                check(matrix, table, delimiter, misread);
            }
        }
        assertEquals(List.of(), misread.subList(0, Math.min(12, misread.size())), misread.size() + " in all");
        assertEquals(0, refusedWhole);
    }

    /** The header and the index are each absent (0), counted from 0 (1), counted from 1 (2) or words (3). */
    private static List<List<String>> table(SymmetricMatrix matrix, int header, int index) {
        List<List<String>> table = new ArrayList<>();
        for (int i = header == 0 ? 0 : -1; i < matrix.order(); i++) {
            List<String> row = new ArrayList<>();
            if (index > 0) {
                row.add(i < 0 ? "" : name(index, i));
            }
            for (int j = 0; j < matrix.order(); j++) {
                row.add(i < 0 ? name(header, j) : String.valueOf((int) matrix.get(i, j)));
            }
            table.add(row);
        }
        return table;
    }

    /** With a first row that counts after its first entry, a spoilt table can be the very text of a sound one. */
    private static boolean mimicsLabels(SymmetricMatrix matrix) {
        return matrix.get(0, 1) <= 1
                && IntStream.range(2, matrix.order()).allMatch(j -> matrix.get(0, j) == matrix.get(0, j - 1) + 1);
    }

    private static String name(int style, int place) {
        return style == 3 ? "v" + place : String.valueOf(place + style - 1);
    }

    private void spoil(List<List<String>> table, int order) {
        int line = table.size() - 1 - random.nextInt(order);
        List<String> row = table.get(line);
        int cell = row.size() - 1 - random.nextInt(order);
        switch (random.nextInt(4)) {
            case 0 -> table.remove(line);
            case 1 -> row.remove(cell);
            case 2 -> row.set(cell, "");
            default -> row.set(cell, TYPOS.get(random.nextInt(TYPOS.size())));
        }
    }

    private static boolean check(
            SymmetricMatrix matrix, List<List<String>> table, String delimiter, List<String> misread) {
        String text = table.stream().map(row -> String.join(delimiter, row)).collect(Collectors.joining("\n"));
        try {
            if (!Arrays.deepEquals(
                    matrix.toArray(), Samples.matrix(text).matrix().toArray())) {
                misread.add(Json.write(text).replace("\\u000a", " / "));
            }
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }
}
