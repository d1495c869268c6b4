package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.entries;
import static org.copos.io.Samples.matrix;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextMatrixTest {
    private static final String EXPECTED = "3/2 -2; -2 1/10";

    static List<String> spellings() {
        return List.of(
                "1.5 -2\n-2 0.1",
                "  1.5\t\t-2  \r\n\r\n -2 \t .1\r\n\u001a",
                "1.5,-2\r-2,0.1\r",
                "1.5 , -2,\n,,\n-2, 0.1,\n",
                ",,\n,1.5,-2\n,-2,0.1\n",
                "1,5;-2\n-2;0,1;\n;;\n",
                "sep=;\n1,5;-2\n-2;0,1\n",
                "1,5\t-2\n-2\t0,1\n",
                "1,5 -2\n-2 1,0E-01\n",
                "\"1,5\",\"-2\"\n\"-2\",\"0,1\"\n",
                ",a &amp; b,c\td\na &amp; b,1.5,-2\nc\td,-2,0.1\n",
                "#NOTE\n1.5  ,  -2\n-2 ,\t 0.1\n",
                "1.5|-2\n-2|0.1\n",
                "| | a | b |\n|---|---|---|\n| a | 1.5 | -2 |\n| b | -2 | 0.1 |\n",
                "# comment\n% another\n// a third\n1.5 -2 # first\n-2 0.1 % second\n",
                "Covariance, 2024 edition\n\n1.5 -2\n-2 0.1\nSource: a survey\n",
                "Matrix 7\n1.5 -2\n-2 0.1\n",
                "2\n1.5 -2\n-2 0.1\n",
                "2 2\n1.5 -2\n-2 0.1\n",
                "3/2 \u22122\n\u20132\u00a01D-1\n",
                ",0,1\n0,1.5,-2\n1,-2,0.1\n",
                "0,1\n1.5,-2\n-2,0.1\n",
                "0,1.5,-2\n1,-2,0.1\n",
                "id,0,1\n0,1.5,-2\n1,-2,0.1\n",
                "id,a,b\n0,1.5,-2\n1,-2,0.1\n",
                "     0    1\n0  1.5 -2.0\n1 -2.0  0.1\n",
                "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",-2,0.1\n",
                "\"V1\" \"V2\"\n\"1\" 1.5 -2\n\"2\" -2 0.1\n",
                "\"\";\"V1\";\"V2\"\n\"1\";1,5;-2\n\"2\";-2;0,1\n",
                "     [,1] [,2]\n[1,]  1.5 -2.0\n[2,] -2.0  0.1\n",
                "\tAsset 1\tAsset 2\nAsset 1\t1.5\t-2\nAsset 2\t-2\t0.1\n",
                "\t1st year\t2nd year\n1st year\t1.5\t-2\n2nd year\t-2\t0.1\n",
                ",R&D,P|E\nR&D,1.5,-2\nP|E,-2,0.1\n",
                "Q =\n\n    1.5000   -2.0000\n   -2.0000    0.1000\n",
                "2×2 Matrix{Rational{Int64}}:\n  3//2  -2//1\n -2//1   1//10\n",
                "A = \\begin{pmatrix}\n1.5 & -2 \\\\\n-2 & 0.1\n\\end{pmatrix}\n",
                "1.5 -2;\n-2 0.1;\n",
                "1.5 -2; -2 0.1",
                "[1.5 -2; -2 0.1]",
                "% a script\nQ = [1.5, ...\n -2 % first\n -2, 0.1];\n",
                "[1.5, -2,\n -2, 0.1]",
                "[[ 1.5 -2. ]\n [-2.   0.1]]",
                "[[1.5\n -2] [-2\n 0.1]]",
                "Title\narray([[ 1.5, -2. ],\n       [-2. ,  0.1]], dtype=float32)",
                "[\n [\n  \"3/2\",\n  -2\n ],\n [-2, 0.1]\n]",
                "{{3/2,-2},{-2,1*^-1}}",
                "((1.5, -2), (-2, 0.1))",
                "[ 3/2   -2]\n[  -2 1/10]\n",
                "{\"Q\": [[1.5, -2], [-2, \"1/10\"]]}");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsEachSpellingExactly(String text) {
        assertEquals(EXPECTED, entries(read(text)));
        MatrixInput fast = (MatrixInput) read(text, ReadOptions.defaults().withExact(false));
        assertArrayEquals(new double[][] {{1.5, -2}, {-2, 0.1}}, fast.matrix().toArray());
    }

    static List<Arguments> faults() {
        return List.of(
                Arguments.of("", "empty"),
                Arguments.of("3\n1 2\n2 1\n", "line 1: the matrix is not square: this row has 1 number"),
                Arguments.of("#N/A,2\n2,1\n", "line 1: '#N/A' is not a finite number"),
                Arguments.of(",a,b,c\na,NaN,2,3\nb,2,1,4\nc,3,4,5\n", "line 2: 'NaN' is not a finite number"),
                Arguments.of(",a,b,c\na,1,2,3\nb,,1,4\nc,3,4,5\n", "line 3: cell 2 is empty"),
                Arguments.of(",10,25\n10,1,2\n25,2,1\n", "the first entry is missing"),
                Arguments.of("Title\n1 2\n", "not square"),
                Arguments.of("# nothing\n", "no numbers"),
                Arguments.of("1 2 3\n2 x 4\n3 4 5\n", "line 2: 'x' is not a number"),
                Arguments.of("x 2 3\n2 1 4\n3 4 5\n", "line 1: 'x' is not a number"),
                Arguments.of("1 x\n2 1\n", "line 1: 'x' is not a number"),
                Arguments.of("1 2\n2 x\n", "line 2: 'x' is not a number"),
                Arguments.of("nan 1 2\n1 5 6\n2 6 7\n", "line 1: 'nan' is not a finite number"),
                Arguments.of("1,2\n2,#DIV/0!\n", "'#DIV/0!' is not a number"),
                Arguments.of("1 2\n2 1e999\n", "beyond the limits"),
                Arguments.of("1 2\n2 1/0\n", "divides by zero"),
                Arguments.of("1;5 %\n5 %;1\n", "'5 %' is not a number"),
                Arguments.of("1,,3\n2,1,4\n3,4,5\n", "line 1: cell 2 is empty"),
                Arguments.of(",1,2\n2,4,\n", "same column"),
                Arguments.of("1 2 3\n2 1 4\n3 4\n", "line 3: the matrix is not square: this row has 2 numbers"),
                Arguments.of("1 2 3\n2 3 4\n", "2 rows and 3 columns"),
                Arguments.of("a,b,c\n1,2,3\n2,3,4\n", "2 rows and 3 columns"),
                Arguments.of("1 2\n", "1 row and 2 columns"),
                Arguments.of("1 2\n2 1\n\n3 4\n4 3\n", "4 rows and 2 columns"),
                Arguments.of("1 2\n3 4\n", "entry (1, 2) is 2 but entry (2, 1) is 3; the average"),
                Arguments.of("1e15 1\n0 1\n", "not symmetric"),
                Arguments.of("1 2\n0 4\n", "SYMMETRIZE [upper"),
                Arguments.of("1\n2 3\n4 5 6\n", "SYMMETRIZE [lower"),
                Arguments.of(",a,b\nb,1,2\na,2,1\n", "different orders"),
                Arguments.of("Q =\n 1.0e+03 *\n 1 2\n 2 1\n", "may scale the matrix"),
                Arguments.of("A = 2*[\n1 2\n2 1\n]\n", "may scale the matrix"),
                Arguments.of("-\\begin{pmatrix}\n1 & 2 \\\\\n2 & 1\n\\end{pmatrix}", "may scale the matrix"),
                Arguments.of("1/2 *\n[1 2; 2 1]", "line 1"),
                Arguments.of("-[1 2; 2 1]", "line 1"),
                Arguments.of("[1 2; 2 1] / 2", "follows the matrix"),
                Arguments.of("[1 2; 2 1]\n[1 2; 2 1]", "second matrix"),
                Arguments.of("[[1, 2], [2, 1]", "closing ']'"),
                Arguments.of("[[1,, 2], [2, 1]]", "missing"),
                Arguments.of("[[[1]]]", "nested"),
                Arguments.of("[1 - 2; 2 1]", "'-' is not a number"),
                Arguments.of("[[1. 0. ... 0.]\n [0. 1. ... 0.]\n ...\n [0. 0. ... 1.]]", "incomplete"),
                Arguments.of("1 0 … 0\n0 1   0\n⋮\n0 0 … 1", "incomplete"),
                Arguments.of("1,500\t2\n2\t1,250\n", "DECIMAL_MARK [point, comma]"),
                Arguments.of("1.500;2\n2;1.250\n", "DECIMAL_MARK [point, comma]"),
                Arguments.of("0,5;1.234\n1.234;1\n", "DECIMAL_MARK [comma]"),
                Arguments.of("1 2\n2 \u001b[31m\n", "'<U+001B>[31m'"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refusesWithTheCause(String text, String cause) {
        assertRefused(cause, text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEachUnicodeFormWithAndWithoutItsMark(String charset) {
        for (String mark : List.of("", "\ufeff")) {
            byte[] bytes = (mark + "ab,größe\r\n1.5,\u22122\r\n-2,0.1\r\n").getBytes(Charset.forName(charset));
            MatrixInput input = (MatrixInput) read(Samples.gzip(bytes), ReadOptions.defaults());
            assertEquals(EXPECTED, entries(input));
            assertEquals(List.of("ab", "größe"), input.labels());
        }
    }

    @Test
    void readsTheWesternCodePage() {
        byte[] bytes = "é;ü\n1,5;\u20132\n-2;0,1".getBytes(Charset.forName("windows-1252"));
        MatrixInput input = (MatrixInput) read(bytes, ReadOptions.defaults());
        assertEquals(EXPECTED, entries(input));
        assertEquals(List.of("é", "ü"), input.labels());
    }

    @Test
    void settlesTheDecimalMarkByEvidenceOrByOption() {
        String text = "1,500\t2\n2\t1\n";
        assertEquals("1500 2; 2 1", entries(read(text, ReadOptions.defaults().withDecimalMark(DecimalMark.POINT))));
        assertEquals("3/2 2; 2 1", entries(read(text, ReadOptions.defaults().withDecimalMark(DecimalMark.COMMA))));
        assertEquals("3/2 2; 2 1/4", entries(read("1,500\t2\n2\t0,250\n")));
        assertEquals("2469/2 2000; 2000 1", entries(read("1.234,5;2.000\n2 000;1\n")));
    }

    @Test
    void saysWhatItLeftOut() {
        assertEquals(
                List.of("line 1 is skipped as a caption: 'My best matrix'"),
                matrix("My best matrix\n1 2\n2 1").notes());
        assertEquals(2, matrix(",0,1\n0,1,2\n1,2,1").notes().size());
        assertEquals(List.of(), matrix("1 2\n2 1").notes());
    }

    @Test
    void resolvesAsymmetryAsAsked() {
        ReadOptions options = ReadOptions.defaults();
        assertEquals("1 3/20; 3/20 4", entries(read("1 0.1\n0.2 4", options.withSymmetrize(Symmetrize.AVERAGE))));
        assertEquals("1 1/10; 1/10 4", entries(read("1 0.1\n0.2 4", options.withSymmetrize(Symmetrize.UPPER))));
        assertEquals("1 1/5; 1/5 4", entries(read("1 0.1\n0.2 4", options.withSymmetrize(Symmetrize.LOWER))));
        assertEquals("1 2; 2 3", entries(read("1\n2 3", options.withSymmetrize(Symmetrize.LOWER))));
        assertEquals(
                "1 2 3; 2 4 5; 3 5 6", entries(read("1,2,3\n,4,5\n,,6", options.withSymmetrize(Symmetrize.UPPER))));
        assertEquals(
                "1 1/20000000000000000; 1/20000000000000000 1",
                entries(read("1 0.1000000000000001\n-0.1 1", options.withSymmetrize(Symmetrize.AVERAGE))));
    }

    @Test
    void averagesRoundingExactlySoThatTheQuadraticFormIsKept() {
        assertEquals(
                "1 200000000000001/2000000000000000",
                entries(read("1 0.100000000000001\n0.1 1")).split(";")[0]);
        assertEquals(
                "0 18014398509481985/2",
                entries(read("0 9007199254740993\n9007199254740992 0")).split(";")[0]);
    }

    @Test
    void readsLinesAndFilesLongerThanItsBuffers() {
        int order = 300;
        List<String> rows = IntStream.range(0, order)
                .mapToObj(i ->
                        IntStream.range(0, order).mapToObj(j -> i * j + ".25").collect(Collectors.joining(", ")))
                .toList();
        double[][] expected = SymmetricMatrix.of(order, (i, j) -> i * j + 0.25).toArray();
        String longComment = "# " + "x]".repeat(200_000) + "\n";
        assertArrayEquals(
                expected,
                matrix(longComment + String.join("\r\n", rows)).matrix().toArray());
        assertArrayEquals(
                expected,
                matrix("[[" + String.join("], [", rows) + "]] " + longComment)
                        .matrix()
                        .toArray());
        assertArrayEquals(
                expected, matrix("[" + String.join("; ", rows) + "]").matrix().toArray());
    }

    @Test
    void neverPassesOffRoundedEntriesAsExact() {
        MatrixInput input = (MatrixInput) read("0.1", ReadOptions.defaults().withExact(false));
        assertThrows(IllegalStateException.class, input::exact);
    }
}
