package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.entries;
import static org.copos.io.Samples.fixture;
import static org.copos.io.Samples.program;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.Graph;
import org.copos.api.Rational;
import org.copos.api.problem.CopositiveProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that were once misread or refused, each with others of its kind. */
class FaultsTest {
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();
    private static final String MATRIX = "2 -1\n-1 2\n";

    private static Input fault(String name) {
        return read(fixture("faults/" + name), DEFAULTS);
    }

    @ParameterizedTest
    @CsvSource({
        "minus-half.txt, may scale",
        "half.tex, may scale",
        "integer.dat-s, INTEGER",
        "tiny.mps, MPS",
        "simplex.lp, LP file",
        "edge-list.txt, GRAPH []",
        "long-integers.txt, beyond the limits"
    })
    void refuses(String name, String cause) {
        assertRefused(cause, () -> fault(name));
    }

    @ParameterizedTest
    @CsvSource({
        "octave-default.mat, 2 -1; -1 2",
        "streamed.npz, 2 -1; -1 2",
        "repeated-coo.npz, 2 -1; -1 2",
        "ticker.csv, 2 -1; -1 2",
        "continuation.m, 2 -1; -1 2",
        "display.tex, 2 -1; -1 2",
        "one-line.tex, 2 -1; -1 2",
        "unsigned.mtx, 2 1; 1 2",
        "sparse-logical.mat, 1 1 0; 1 1 1; 0 1 1"
    })
    void reads(String name, String entries) {
        assertEquals(entries, entries(fault(name)));
        assertEquals(List.of(), fault(name).warnings());
    }

    @ParameterizedTest
    @CsvSource({"totals.csv, Total", "weights-v.clq, weights", "doubled-count.col, twice", "doubled-count.col.b, twice"
    })
    void warns(String name, String subject) {
        assertTrue(fault(name).warnings().get(0).contains(subject));
        assertTrue(fault(name).notes().containsAll(fault(name).warnings()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Q = -1/2",
                "Q=0.5",
                "Q = 2",
                "Q := -A",
                "Q <- 3",
                "\\mathbf{Q} = \\tfrac12",
                "$Q = -$",
                "Q = ½",
                "the matrix is -1",
                "Q: 1/3",
                "times 1e-3",
                "all entries × 1000",
                "(x 100)",
                "x10^3",
                "scale: 0.5",
                "multiply each entry by -1",
                "Scaled by a factor of 2",
                "in units of 0.01",
                "+ 2I",
                "- I",
                "- eye(2)",
                "^{-1}",
                "inverse of",
                "\"Q = -1/2\",,",
                "Q\t=\t-1/2"
            })
    void arithmeticIsNoCaption(String line) {
        assertRefused("line", line + "\n" + MATRIX);
        assertRefused("line", MATRIX + line);
        assertRefused("line", line + "\n[2 -1; -1 2]");
        assertEquals("2 -1; -1 2", entries(read("# " + line + "\n" + MATRIX)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Q =",
                "n = 2",
                "Example 3.2",
                "A 2 x 2 matrix",
                "A 2×2 matrix",
                "Matrix 1",
                "Factor covariance, nonnegative",
                "Exported 12/05/2024",
                "Returns 2019-2024",
                "- from the survey",
                "Financial Times",
                ">> Q = A / 2",
                "$$",
                "\\begin{equation*}",
                "-----",
                "Large-scale test"
            })
    void aTitleIsOne(String line) {
        assertEquals("2 -1; -1 2", entries(read(line + "\n" + MATRIX)));
    }

    @Test
    void aSkippedQuantityIsAWarningAmongAnyNumberOfNotes() {
        String titles = IntStream.range(0, 12)
                .mapToObj(i -> "a title " + (char) ('a' + i) + "\n")
                .collect(Collectors.joining());
        assertEquals(List.of(), read(titles + MATRIX).warnings());
        assertEquals(
                1, read(titles + "Amounts in thousands\n" + MATRIX).warnings().size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,7203,AAPL\n7203,2,-1\nAAPL,-1,2",
                "Title\n\t7203\tAAPL\n7203\t2\t-1\nAAPL\t-1\t2",
                "$Q = \\begin{bmatrix}2&-1\\\\-1&\\frac{4}{2}\\\\\\end{bmatrix}$",
                "\\[ \\left( \\begin{array}{rr} 2 & -1 \\\\[2pt] \\hline -1 & 2 \\end{array} \\right). \\]",
                "Q = ...\n[ ...\n 2, ... % more\n -1;... \n -1 ...\n 2...\n];",
                "Q=... the form\n[2 ... 1st entry [a]\n-1;...next\n...\n-1, 2....and so on\n] ...\n;",
                "[[2, ... first\n -1]; ... second\n [-1, 2]]",
                "[[2, -1], ...\n [-1, 2]]"
            })
    void readsTheirKind(String text) {
        assertEquals("2 -1; -1 2", entries(read(text)));
    }

    @Test
    void refusesWhatOnlyLooksLikeTheirKind() {
        assertRefused("may scale", "\\frac12 \\begin{pmatrix} 2 & -1 \\\\ -1 & 2 \\end{pmatrix}");
        assertRefused("may scale", "\\begin{pmatrix} 2 & -1 \\\\ -1 & 2 \\end{pmatrix}^{-1}");
        assertRefused("not a number", "\\begin{pmatrix} 2 & -1 \\\\ -1 & 2\\frac{1}{2} \\end{pmatrix}");
        assertRefused("line", "Some words\nand more\nx obj 1\nthe end");
        assertRefused("RANK1", EntryListsTest.SDPA + "*RANK1\n*1\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear-term.npz", "linear-term.mat"})
    void keepsTheLinearTerm(String name) {
        MatrixInput input = (MatrixInput) fault(name);
        assertEquals(input.matrix().order(), input.linearTerm().size());
        double least = IntStream.rangeClosed(0, 8)
                .mapToDouble(k -> input.matrix().quadraticForm(new double[] {k / 8.0, 1 - k / 8.0})
                        + input.linearTerm().get(0).doubleValue() * k / 8
                        + input.linearTerm().get(1).doubleValue() * (1 - k / 8.0))
                .min()
                .orElseThrow();
        assertEquals(-0.25, least);
    }

    @Test
    void knowsThePrecisionOfTheEntries() {
        assertEquals(0x1p-24, ((MatrixInput) fault("product-float32.npy")).precision());
        assertEquals(5e-6, ((MatrixInput) fault("product-6digits.txt")).precision(), 1e-20);
        for (String exact : List.of("123456 1\n1 2", "0.25 1\n1 2", "0.123456 1/3\n1/3 1")) {
            assertEquals(0, Samples.matrix(exact).precision());
        }
    }

    @Test
    void scalesWhatDoublesCannotHold() {
        ReadOptions scaling = DEFAULTS.withScaling(true);
        Input integers = read(fixture("faults/long-integers.txt"), scaling);
        assertEquals("4 -2; -2 1", entries(integers));
        assertTrue(integers.warnings().get(0).contains("1e320"));
        assertEquals(
                -1,
                ((MatrixInput) fault("long-fractions.txt"))
                        .exact()
                        .get(0, 1)
                        .abs()
                        .compareTo(Rational.ONE));
        for (String text : List.of(
                "[[4e400, 0], [0, 1e400]]",
                "{\"Q\": [[4e400, \"0\"], [0, \"1/1e-400\"]]}",
                EntryListsTest.BANNER + "coordinate real general\n2 2 2\n1 1 4e400\n2 2 1e400")) {
            assertEquals("4 0; 0 1", entries(read(text, scaling)));
        }
        assertEquals(
                Rational.parse("-1e-8000"),
                ((MatrixInput) read("4e4000 -1e-4000\n-1e-4000 0", scaling))
                        .exact()
                        .get(0, 1));
        assertRefused("beyond the limits", () -> read("{\"c\": 1, \"A0\": [[1e400]], \"A\": [1]}", scaling));
        assertRefused("beyond the limits", "{\"c\": [1e400], \"A0\": [[1]], \"A\": [1]}");
    }

    @Test
    void denseSdpaIsTheSparseOne() {
        String sparse = new String(fixture("faults/integer.dat-s"), StandardCharsets.UTF_8).split("\\*", -1)[0];
        assertEquals(OutputsTest.text(read(sparse)), OutputsTest.text(fault("dense-sdpa.dat")));
        assertEquals(
                OutputsTest.text(read(sparse)), OutputsTest.text(read("2\n1\n2\n1 2\n0 1\n1 0\n1 0\n0 0\n0 0\n0 1")));
        CopositiveProgram mixed =
                program(read("1\n2\n(-5, 1)\n{1}\n{\n{0, 1, 1, 1, 0}\n{{7}}\n}\n{\n{1,2,3,4,5}\n{{8}}\n}"));
        assertEquals(3, mixed.linearConstraints().get(2).values()[0]);
        assertEquals(1, mixed.constraints().get(0).slackAt(new double[] {1}).get(0, 0));
        assertRefused("ends before an entry of matrix 1", "1\n1\n2\n{1}\n{{0, 1}, {1, 0}}\n{{1, 0}");
        for (int n : new int[] {3, 300}) {
            assertEquals(
                    n,
                    Samples.matrix((n + "\n").repeat(2) + ("1 ".repeat(n) + "\n").repeat(n))
                            .matrix()
                            .order());
        }
    }

    @Test
    void aLongStringMayEndAVariable() {
        assertEquals(
                -1,
                program(fault("long-string.mat"))
                        .constraints()
                        .get(0)
                        .constant()
                        .get(0, 1));
    }

    static List<String> triangleWithATail() {
        return List.of(
                new String(fixture("faults/graph.mtx"), StandardCharsets.UTF_8),
                new String(fixture("faults/edge-list.txt"), StandardCharsets.UTF_8),
                "4 3\n1 2\n2 1\n1 3\n2 3\n",
                "target,source\nNew York,\"b, c\"\nNew York,c\n\"b, c\",c\nc,d\n",
                "1 2\t0.5\n1\t3 2\n2 3 1\n3 4 1\n",
                "4 4\n1 2 1\n1 3 1\n2 3 1\n3 4 1\n",
                "10 20 {}\n10 30 {}\n20 30 {}\n30 1000000 {}\n",
                "0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n",
                "[[0,1,1,0],[1,0,1,0],[1,1,0,1],[0,0,1,0]]");
    }

    @ParameterizedTest
    @MethodSource("triangleWithATail")
    void readsAGraphWhenAsked(String text) {
        GraphInput input = (GraphInput) read(text, DEFAULTS.withGraph(true));
        Graph graph = input.graph();
        List<Long> degrees = IntStream.range(0, graph.vertices())
                .mapToObj(i ->
                        IntStream.range(0, 4).filter(j -> graph.joins(i, j)).count())
                .toList();
        assertEquals(List.of(2L, 2L, 3L, 1L), degrees);
    }

    @Test
    void tellsSmallGraphsApart() {
        ReadOptions graph = DEFAULTS.withGraph(true);
        assertEquals(
                2, ((GraphInput) read("0 1 1\n1 0 0\n1 0 0", graph)).graph().edges());
        assertEquals(3, ((GraphInput) read("1 2\n2 3", graph)).graph().vertices());
        assertEquals(List.of("0", "1", "2"), ((GraphInput) read("0 1\n0 2", graph)).labels());
        assertEquals(
                2, read("1 5 0 0\n5 0 0 0\n0 0 0 0\n0 0 0 0", graph).warnings().size());
        assertRefused("may be an edge", () -> read("4 3\n1 2\n2 3\n1 3", graph));
        assertRefused("not symmetric", () -> read("0 1 0 0\n0 0 0 0\n0 0 0 0\n1 0 0 0", graph));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "QPLIB_0018~QBN~minimize~50|QPLIB",
                "# cbf~VER~3~|CBF",
                "DQc|graph6",
                ">>graph6<<DQc|graph6",
                ":Fa@x^|sparse6",
                "graph [~ node [ id 1 ]~]|GML",
                "*Vertices 3|Pajek",
                "<?xml version=\"1.0\"?>~<graphml>|GraphML",
                "max: 3x + 2y;|lp_solve",
                "PAR1|Parquet"
            })
    void namesAFormatThatItDoesNotRead(String text, String name) {
        assertRefused(name, text.replace('~', '\n'));
    }
}
