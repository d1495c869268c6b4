package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.entries;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.junit.jupiter.api.Test;

/** DIMACS, SDPA and Matrix Market. */
class EntryListsTest {
    static final String SDPA = """
            "a remark
            2 = mDIM
            2 = nBLOCK
            (2, -1) = bLOCKsTRUCT
            {10, 20}
            0 1 1 2 3.0
            1 1 1 1 1.0
            2 1 2 1 -0.5
            2 1 1 2 -0.5
            0 2 1 1 4
            2 2 1 1 5
            """;
    static final String BANNER = "%%MatrixMarket matrix ";

    private static String edges(Input input) {
        Graph graph = ((GraphInput) input).graph();
        List<String> edges = new ArrayList<>();
        for (int i = 0; i < graph.vertices(); i++) {
            for (int j = i + 1; j < graph.vertices(); j++) {
                edges.add(graph.joins(i, j) ? (i + 1) + "-" + (j + 1) + " " : "");
            }
        }
        return String.join("", edges).trim();
    }

    @Test
    void readsDimacsHoweverItCountsItsEdges() {
        assertEquals("1-2 2-3", edges(read("c hello\np edge 4 2\ne 1 2\ne 3 2\n")));
        assertEquals("1-2 2-3", edges(read("p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n")));
        assertEquals("1-2 2-3", edges(read("p col 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n")));
        assertEquals("1-2", edges(read("p edge 2 2\ne 1 2\ne 2 2\n")));
        assertEquals("1-2", edges(read("c a long preamble\n".repeat(5000) + "p edge 2 1\ne 1 2\n")));
    }

    @Test
    void readsBinaryDimacsMostSignificantBitFirst() {
        String file = "11\np edge 9 2\n\0\u0080\0\0\0\0\0\0\1\0";
        assertEquals("1-2 8-9", edges(read(Samples.latin(file), ReadOptions.defaults())));
        assertRefused(
                "row of vertex 9",
                () -> read(Samples.latin(file.substring(0, file.length() - 1)), ReadOptions.defaults()));
    }

    @Test
    void refusesFaultyDimacs() {
        assertRefused("promises 3 edges, but the file holds 2", "p edge 3 3\ne 1 2\ne 2 3\n");
        assertRefused("promises 2 edges, but the file holds 1", "p edge 3 2\ne 1 2\n");
        assertRefused("line 2: a vertex must be a whole number from 1 to 3, not 0", "p edge 3 1\ne 0 2\n");
        assertRefused("'7' is one word too many", "p edge 3 1\ne 1 2 7\n");
        assertRefused("'cnf' is not a graph", "p cnf 3 1\n1 2 0\n");
    }

    @Test
    void readsSdpaWithTheSignOfTheConstantTurned() {
        Input input = read(SDPA);
        CopositiveProgram program = Samples.program(input);
        assertArrayEquals(new double[] {10, 20}, program.cost());
        assertEquals(1, program.constraints().size());
        assertArrayEquals(
                new double[][] {{1, -4}, {-4, 0}},
                program.constraints().get(0).slackAt(new double[] {1, 2}).toArray());
        LinearConstraint row = program.linearConstraints().get(0);
        assertArrayEquals(new double[] {0, 5}, row.coefficients());
        assertEquals(List.of(4.0, Double.POSITIVE_INFINITY), List.of(row.lower(), row.upper()));
        assertTrue(input.notes().get(0).contains("copositive"));
    }

    @Test
    void refusesFaultySdpa() {
        assertRefused(
                "matrix 1, block 1: entry (1, 1) or its mirror image is listed twice, as 1 and 2", SDPA + "1 1 1 1 2");
        assertRefused("line 12: the number of the matrix", SDPA + "3 1 1 1 2");
        assertRefused("line 12: the value is missing", SDPA + "1 1 2 2");
        assertRefused("block 2 is diagonal", SDPA.replace("-1)", "-2)") + "1 2 1 2 1");
        assertRefused("'30' is one word too many", SDPA.replace("20}", "20, 30}"));
    }

    @Test
    void readsMatrixMarket() {
        assertEquals("1/10 2; 2 0", entries(read(BANNER + "coordinate real symmetric\n% c\n2 2 2\n1 1 0.1\n2 1 2\n")));
        assertEquals("0 1; 1 0", entries(read(BANNER + "coordinate pattern general\n2 2 2\n1 2\n2 1\n")));
        assertEquals("1 2 3; 2 4 5; 3 5 6", entries(read(BANNER + "array integer symmetric\n3 3\n1\n2\n3\n4\n5\n6\n")));
        ReadOptions upper = ReadOptions.defaults().withSymmetrize(Symmetrize.UPPER);
        assertEquals("1 3; 3 4", entries(read(BANNER + "array real general\n2 2\n1\n2\n3\n4\n", upper)));
    }

    @Test
    void readsAFullListAsADenseMatrix() {
        StringBuilder text = new StringBuilder(BANNER + "coordinate real general\n20 20 400\n");
        for (int k = 399; k >= 0; k--) {
            text.append(k / 20 + 1)
                    .append(' ')
                    .append(k % 20 + 1)
                    .append(' ')
                    .append(k / 20 * (k % 20))
                    .append('\n');
        }
        SymmetricMatrix matrix = Samples.matrix(text.toString()).matrix();
        assertArrayEquals(SymmetricMatrix.of(20, (i, j) -> i * j).toArray(), matrix.toArray());
        assertFalse(matrix.isSparse());
    }

    @Test
    void refusesFaultyMatrixMarket() {
        String general = BANNER + "coordinate real general\n";
        assertRefused("after 1 of the 2 entries", general + "2 2 2\n1 1 1\n");
        assertRefused("more entries", general + "2 2 1\n1 1 1\n2 2 1\n");
        assertRefused("listed twice", general + "2 2 2\n1 1 1\n1 1 1\n");
        assertRefused("SYMMETRIZE [lower", general + "2 2 1\n2 1 1\n");
        assertRefused("2 rows and 3 columns", general + "2 3 0\n");
        assertRefused("'complex'", BANNER + "array complex general\n1 1\n1 0\n");
        assertRefused("'skew-symmetric'", BANNER + "array real skew-symmetric\n2 2\n1\n");
    }
}
