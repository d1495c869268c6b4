package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.problem.QuadraticProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices, triplets and graphs as programs in binary variables, against their values at every point. */
class BinaryProgramsTest {
    private static final ReadOptions CUT = ReadOptions.defaults().withMaxCut();
    private static final ReadOptions BINARY = ReadOptions.defaults().withBinary(false);
    private static final String RUDY = "4 4\n1 2 3\n2 3 1.5\n3 4 2\n1 3 -2\n";

    private static QuadraticInput read(String text, ReadOptions options) {
        return Inputs.readQuadratic(new ByteArrayInputStream(Samples.latin(text)), "sample", options);
    }

    private static List<double[]> points(int order) {
        return IntStream.range(0, 1 << order)
                .mapToObj(bits -> IntStream.range(0, order)
                        .mapToDouble(i -> bits >> i & 1)
                        .toArray())
                .toList();
    }

    static List<String> graphs() {
        return List.of(
                RUDY,
                "# from 0\n4 4 \r\n1 0 3\r\n1 2 1.5\r\n3 2 2\r\n0 2 -2\r\n",
                "3 4 2\n1 2 3\n2 3 3/2\n1 3 -2\n",
                "source,target,weight\na,b,3\na,a,9\nb,c,1.5\nc,d,2\na,c,-2\n",
                "from;to;weight\na;b;3\nb;c;1,5\nc;d;2\na;c;-2,0\n",
                "0 1 {'weight': 3}\n1 2 {'weight': 1.5}\n2 3 {'weight': 2}\n0 2 {'weight': -2}\n",
                RUDY.replace("4 4", "4 8") + "2 1 3\n3 2 1.5\n4 3 2\n3 1 -2\n",
                "0 3 -2 0\n3 0 1.5 0\n-2 1.5 0 2\n0 0 2 0\n",
                "[[0, 3, -2, 0], [0, 0, 1.5, 0], [0, 0, 0, 2], [0, 0, 0, 0]]",
                "%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n2 1 3\n3 2 1.5\n4 3 2\n3 1 -2\n");
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void theObjectiveIsTheCut(String text) {
        QuadraticProgram program = read(text, CUT).program();
        assertTrue(program.maximizes());
        assertEquals(4, program.binary().length);
        for (double[] x : points(4)) {
            double cut = 3 * Math.abs(x[0] - x[1])
                    + 1.5 * Math.abs(x[1] - x[2])
                    + 2 * Math.abs(x[2] - x[3])
                    - 2 * Math.abs(x[0] - x[2]);
            assertEquals(cut, program.objectiveAt(x), 0);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 3\n1 2 1\n1 3 1\n2 3 1\n",
                "1 2\n1 3\n2 3\n",
                "1 2 1\n1 3 1\n2 3 1\n",
                "3 3\n0 1 1\n1 0 1\n1 1 0\n",
                "p edge 3 3\ne 1 2\ne 1 3\ne 2 3\n"
            })
    void aTriangleIsToldFromAMatrixOfOrderThree(String text) {
        QuadraticProgram program = read(text, CUT).program();
        points(3).forEach(x -> assertEquals(x[0] == x[1] && x[1] == x[2] ? 0 : 2, program.objectiveAt(x), 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 2\n1 1 -3\n1 2 2\n",
                "3 3\n1 1 -3\n1 2 2\n2 1 2\n",
                "-3 2 0\n2 0 0\n0 0 0\n",
                "3\n-3 2 0\n2 0 0\n0 0 0\n",
                "0 0 -3\n1 0 2\n1 1 0\n2 2 0\n",
                "{\"Q\": [[0, 2, 0], [2, 0, 0], [0, 0, 0]], \"c\": [-3, 0, 0]}"
            })
    void theObjectiveIsTheQuadraticForm(String text) {
        QuadraticProgram program = read(text, BINARY).program();
        points(3).forEach(x -> assertEquals(-3 * x[0] + 4 * x[0] * x[1], program.objectiveAt(x), 0));
    }

    @Test
    void averagedTripletsCountOnce() {
        QuadraticProgram program =
                read("2 1\n1 2 5\n", BINARY.withSymmetrize(Symmetrize.AVERAGE)).program();
        assertEquals(5, program.objectiveAt(new double[] {1, 1}));
    }

    @Test
    void doubtfulListsAreRefused() {
        assertRefused("promises 4 triplets", () -> read(RUDY.replace("1 3 -2\n", ""), CUT));
        assertRefused("'5' is not an index from 1 to 4", () -> read(RUDY.replace("3 4 2", "3 5 2"), CUT));
        assertRefused("listed twice", () -> read(RUDY.replace("3 4 2", "1 2 3"), CUT));
        assertRefused("not symmetric", () -> read(RUDY.replace("3 4 2", "2 1 7"), CUT));
        assertRefused("line 3: '1.5x' is not a number", () -> read(RUDY.replace("1.5", "1.5x"), CUT));
        assertRefused("an edge is two vertices", () -> read("1 2 0,5\n2 3 0,5\n", CUT));
        assertRefused("may be an edge", () -> read(RUDY.replace("4 4", "4 4 4"), BINARY));
        assertRefused("DECIMAL_MARK [comma]", () -> read("a;b;1\nb;c;1,234\n", CUT));
        assertRefused("SYMMETRIZE", () -> read("1 2 3\n0 1 2\n0 0 1\n", BINARY));
        assertRefused("neither a square matrix", () -> read("-3,2,0\n2,NaN,4\n0,4,-2\n", BINARY));
    }
}
