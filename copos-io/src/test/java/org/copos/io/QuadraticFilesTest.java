package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.copos.api.problem.QuadraticProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One program in every format, and the parts that must be refused. */
class QuadraticFilesTest {
    static final String JSON = """
            {"sense": "maximize", "Q": [[1, -1.5, 0], [-1.5, 0, 0], [0, 0, 0]], "c": [2, 0, -1], "constant": 5,
             "equalities": {"A": [[1, 1, 0]], "b": [1]}, "inequalities": {"A": [[0, 2, 1], [0, -2, -1]], "b": [4, 1]},
             "lower": [null, -2, 0], "upper": [3, "inf", 1], "binary": [2], "names": ["x", "y[1]", "z"]}
            """;
    static final String MPS = """
            * a comment
            NAME  an example
            OBJSENSE
                MAX
            ROWS
             N  cost
             E  sum
             L  band
            COLUMNS
                x  cost  2  sum  1
                y[1]  sum  1
                y[1]  band  2
                M1  'MARKER'  'INTORG'
                z  cost  -1  band  1
                M2  'MARKER'  'INTEND'
            RHS
                RHS  cost  -5  sum  1
                RHS  band  4
            RANGES
                band  5
            BOUNDS
             MI BND  x
             UP BND  x  3
             LO BND  y[1]  -2
             UP BND  y[1]  1e30
             UP BND  z  1
            QUADOBJ
                x  x  2
                x  y[1]  -3
            ENDATA
            """;
    static final String LP = """
            \\ a comment
            Maximize
             cost: 2x + 0 y[1] - z + 5
               + [ 2 x^2 - 6 x * y[1] ]/2
            Subject To
             sum: x + y[1] = 1 \\ another
             end: -1 <= 2 y[1] + z <= 4
            Bounds
             -inf <= x <= 3
             y[1] >= -2
             z <= 1
            General
             z
            Semi-continuous
            End
            """;

    static QuadraticInput read(String text) {
        return Inputs.readQuadratic(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "sample", ReadOptions.defaults());
    }

    static List<String> spellings() {
        return List.of(
                JSON,
                MPS,
                LP,
                MPS.replace("QUADOBJ", "QMATRIX").replace("ENDATA", "    y[1]  x  -3\nENDATA"),
                MPS.replace("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE")
                        .replace("QUADOBJ", "QSECTION cost")
                        .replace(" BND", ""),
                MPS.replace("  RHS", "  *RHS*").replace("E  sum", "E  sum $ a remark"),
                MPS.replace(" L  band", " G  band")
                        .replace("band  4", "band  -1")
                        .replace("band  5", "band  -5"),
                MPS.replace(" L  band", " E  band").replace("band  5", "band  -5"),
                LP.replace("Maximize\n", "MAX")
                        .replace("Subject To\n", "s.t.")
                        .replace("General\n", "bin")
                        .replace("+ [ 2 x^2 - 6", "- [ -2 x ^ 2 + 6"),
                LP.replace("-inf <= x <= 3", "x free\n 3 >= x").replace("x + y[1] = 1", "x + 1 + y[1]\n = 2"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsEachSpelling(String text) {
        QuadraticProgram program = read(text).program();
        assertTrue(program.maximizes());
        assertEquals(List.of("x", "y[1]", "z"), program.names());
        assertEquals(49 - 3 * 7 * 11 + 14 - 13 + 5, program.objectiveAt(new double[] {7, 11, 13}));
        assertArrayEquals(new double[] {Double.NEGATIVE_INFINITY, -2, 0}, program.lower());
        assertArrayEquals(new double[] {3, Double.POSITIVE_INFINITY, 1}, program.upper());
        assertArrayEquals(new int[] {2}, program.binary());
        for (int y = -3; y <= 3; y++) {
            for (int x = -3; x <= 3; x++) {
                double[] point = {x, y, 1};
                assertEquals(
                        x + y == 1 && y >= -1 && y <= 1,
                        program.constraints().stream().allMatch(row -> row.excessAt(point) <= 0));
            }
        }
        assertEquals(List.of(), read(text).warnings());
    }

    @Test
    void quadprogHalvesItsMatrixAndHasNoBoundsOfItsOwn() {
        String text = "{\"H\": [[2, 0], [0, 4]], \"f\": [[1], [0]], \"A\": [1, 1], \"b\": 2, \"Aeq\": [], "
                + " \"beq\": [], \"UB\": [1, Infinity], \"cons\": 3}";
        QuadraticProgram program = read(text).program();
        assertEquals(1 + 8 + 1, program.objectiveAt(new double[] {1, 2}));
        assertEquals(Double.NEGATIVE_INFINITY, program.lower()[1]);
        assertEquals(1, program.constraints().get(0).excessAt(new double[] {1, 2}));
        assertTrue(read(text).warnings().get(0).contains("cons"));
        assertRefused("has 1 number, but needs 2", () -> read(text.replace("[1, Infinity]", "1")));
        assertEquals(0, read("{\"Q\": [[1]]}").program().lower()[0]);
        assertEquals(
                Double.NEGATIVE_INFINITY,
                read("{\"Q\": [[1]], \"lower\": null}").program().lower()[0]);
    }

    private static void refused(String cause, String text, String old, String replacement) {
        assertRefused(cause, () -> read(text.replace(old, replacement)));
    }

    @Test
    void whatIsNotCoveredIsRefusedByName() {
        refused("such as SCIP", LP, "= 1", "+ x * z = 1");
        refused("quadratic constraints", MPS, "QUADOBJ", "QCMATRIX band");
        refused("quadratic constraints", MPS, "QUADOBJ", "QSECTION band");
        refused("quadratic constraints", LP, "= 1", "+ [ x^2 ] = 1");
        refused("special ordered sets", MPS, "QUADOBJ", "SOS");
        refused("special ordered sets", LP, "End", "SOS\n s: S1:: x:1 z:2\nEnd");
        refused("semi-continuous", MPS, "UP BND  x", "SC BND  x");
        refused("semi-continuous", LP, "End", " x\nEnd");
        refused("indicator", LP, "sum:", "z = 1 ->");
        refused("general constraints", LP, "End", "General Constraints\n g: x = MAX ( z , 1 )\nEnd");
        refused("\"on\" is unknown", JSON, "names", "on");
        assertRefused("no quadratic program", () -> read("1 0\n0 1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"General", "gens", "Int", "INTS", "integers"})
    void generalIntegersKeepTheirBounds(String heading) {
        for (String text : List.of(
                LP.replace("General", heading).replace("z <= 1", "z <= 7"),
                MPS.replace("BND  z  1", "BND  z  7"),
                MPS.replace("UP BND  z  1", "UI BND  z  7").replaceAll(".*MARKER.*", ""))) {
            QuadraticProgram program = read(text).program();
            assertArrayEquals(new int[] {2}, program.integer());
            assertArrayEquals(new int[] {}, program.binary());
            assertEquals(7, program.upper()[2]);
            assertEquals(List.of(), read(text).warnings());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "s.c., semi-continuous",
        "Semi Continuous, semi-continuous",
        "s.i., semi-continuous",
        "p.i., partial integers",
        "SOS2, special ordered",
        "Delayed Rows, delayed rows",
        "PWL, piecewise"
    })
    void theSectionsOfOtherSolversAreRefusedByName(String heading, String cause) {
        refused(cause, LP, "End", heading + "\n x\nEnd");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Semi-continuous | Integerz | 'Integerz'",
                "z <= 1 | Z <= 1 | 'Z'",
                "2x + | x/2 + | 'x/2'",
                "2x + | 2(x + z) + | '(x'",
                "2x + | 1,5x + | ',5x'",
                "2x + | sqrt(x) + | 'sqrt(x)'",
                "2x + | x² + | 'x²'",
                "2x + | x-a + | hyphens",
                "cost: 2x | cost~ + 2x | colon",
                "Subject To | \\* constant term = 7 *\\~st | constant"
            })
    void aDoubtfulWordGetsAWarning(String old, String replacement, String warning) {
        List<String> warnings =
                read(LP.replace(old, replacement.replace('~', '\n'))).warnings();
        assertTrue(warnings.toString().contains(warning), warnings::toString);
    }

    @Test
    void aVariableMayHaveTheNameOfAKeywordWhereTheLayoutTells() {
        String text = "max\n x + 2 gen\nst\n x + gen <= 3\nbin\n gen x\ngen\nend\n";
        assertArrayEquals(new int[] {0, 1}, read(text).program().binary());
        refused("rename the variable", text, "\n ", "\n");
        assertEquals(
                List.of("st"), read("max\nx: st\nst\nc: st <= 3\nend").program().names());
    }

    @Test
    void theSenseOfAnMpsFileMayBeInAComment() {
        String bare = MPS.replace("OBJSENSE\n    MAX\n", "");
        assertTrue(read("*SENSE:Maximize\n" + bare).program().maximizes());
        assertFalse(read("*SENSE:Minimize\n" + bare).program().maximizes());
        assertFalse(
                read("*SENSE:Maximize\n" + MPS.replace("MAX", "MIN")).program().maximizes());
        assertTrue(read("* Format:     Free MPS\n" + bare).warnings().get(0).contains("no sense"));
    }

    @Test
    void doubtfulFilesAreRefused() {
        refused("a number stands before [", LP, "+ [", "[");
        refused("'w' is not among the COLUMNS", MPS, "MI BND  x", "MI x  w");
        refused("listed once", MPS, "QUADOBJ", "QMATRIX");
        refused("listed twice", MPS, "ENDATA", " y[1] x -3\nENDATA");
        refused("second set of RHS", MPS, "RHS  band", "OTHER  band");
        refused("incomplete", MPS, "ENDATA", "");
        refused("End belongs here", LP, "End\n", "");
        refused("followed by / 2", LP, "]/2", "]");
        refused("on the right", LP, "= 1", "= 1 + z");
        refused("is no mask", JSON, "[2],", "[0, 0, 1],");
    }

    @ParameterizedTest
    @ValueSource(strings = {"simplex.lp", "simplex.mps"})
    void theSquareOfADifference(String name) {
        QuadraticProgram program = read(new String(Samples.fixture("faults/" + name), StandardCharsets.UTF_8))
                .program();
        assertEquals(16, program.objectiveAt(new double[] {7, 3}));
        assertEquals(9, program.constraints().get(0).excessAt(new double[] {7, 3}));
    }
}
