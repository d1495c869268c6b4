package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.entries;
import static org.copos.io.Samples.fixture;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.OptionalInt;
import org.copos.api.SymmetricMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MATLAB's version 7.3, Octave's text, Excel's workbooks, and stacks of matrices. */
class WorkspacesTest {
    static final String OCTAVE_PROGRAM = """
            # Created by Octave 7.3.0
            # name: c
            # type: double_range
            # base, limit, increment
            1 2 1

            # name: blocks
            # type: struct
            # ndims: 2
             1 1
            # length: 2
            # name: A0
            # type: cell
            # rows: 1
            # columns: 1
            # name: <cell-element>
            # type: sparse matrix
            # nnz: 2
            # rows: 2
            # columns: 2
            2 1 0.10000000000000001
            1 2 0.10000000000000001

            # name: A
            # type: cell
            # rows: 1
            # columns: 1
            # name: <cell-element>
            # type: cell
            # rows: 1
            # columns: 2
            # name: <cell-element>
            # type: diagonal matrix
            # rows: 2
            # columns: 2
            3
            4
            # name: <cell-element>
            # type: int32 matrix
            # ndims: 2
             2 2
              5
              6
              6
              7

            # name: set
            # type: scalar struct
            # ndims: 2
             1 1
            # length: 3
            # name: type
            # type: sq_string
            # elements: 1
            # length: 3
            box
            # name: lower
            # type: matrix
            # rows: 2
            # columns: 1
             -Inf
             0
            # name: upper
            # type: global scalar
            8
            """;
    static final String OCTAVE_WORKSPACE = """
            # Created by Octave 7.3.0
            # name: f
            # type: function handle
            @<anonymous>
            @(x) x + 1

            # name: Q
            # type: matrix
            # rows: 2
            # columns: 2
             1 2
             3 4

            # name: z
            # type: complex scalar
            (1,2)
            """;
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();
    private static final ReadOptions UPPER = DEFAULTS.withSymmetrize(Symmetrize.UPPER);

    private static Input variable(String file, String name) {
        return read(fixture(file), UPPER.withVariable(name));
    }

    @Test
    void version73HoldsWhatVersion5Does() {
        assertEquals(
                OutputsTest.text(read(fixture("program-cell.mat"), DEFAULTS))
                        .lines()
                        .map(line -> line.replace(",", ""))
                        .sorted()
                        .toList(),
                OutputsTest.text(read(fixture("program-73.mat"), DEFAULTS))
                        .lines()
                        .map(line -> line.replace(",", ""))
                        .sorted()
                        .toList());
        for (String name : List.of("single", "sparse", "int64")) {
            assertEquals(entries(variable("types.mat", name)), entries(variable("types-73.mat", name)));
        }
        assertEquals("-1 -2 -3; -2 -4 -5; -3 -5 -6", entries(variable("types-73.mat", "int16")));
        assertArrayEquals(
                SymmetricMatrix.of(26, (i, j) -> 100 * i + j).toArray(),
                ((MatrixInput) variable("types-73.mat", "chunked")).matrix().toArray());
        assertRefused("is complex", () -> variable("types-73.mat", "complex"));
    }

    @Test
    void readsOctavesText() {
        String json = """
                {"c": [1, 2], "A0": [[0, 0.1], [0.1, 0]], "A": [[[3, 0], [0, 4]], [[5, 6], [6, 7]]],
                 "set": {"type": "box", "lower": [-Infinity, 0], "upper": 8}}""";
        assertEquals(OutputsTest.text(read(json)), OutputsTest.text(read(OCTAVE_PROGRAM)));
        assertEquals("1 2; 2 4", entries(read(OCTAVE_WORKSPACE, UPPER)));
        assertTrue(read(OCTAVE_WORKSPACE, UPPER).warnings().get(0).contains("ignored: 'f', 'z'"));
        assertRefused("fewer numbers", OCTAVE_WORKSPACE.replace("3 4", "3"));
        assertRefused("one word too many", OCTAVE_WORKSPACE.replace("3 4", "3 4 5"));
        assertRefused("more follows", OCTAVE_WORKSPACE.replace("3 4", "3 4\n5 6"));
        assertRefused("nesting", "# name: a\n# type: cell\n# rows: 1\n# columns: 1\n".repeat(40));
    }

    @Test
    void readsASheetAsItWasTyped() {
        for (ReadOptions options :
                List.of(DEFAULTS, DEFAULTS.withDecimalMark(DecimalMark.COMMA).withVariable("R&D"))) {
            MatrixInput input = (MatrixInput) read(fixture("labelled.xlsx"), options);
            assertEquals("11/10 -1/3; -1/3 617/500", entries(input));
            assertEquals(List.of("a, b", "<c>"), input.labels());
        }
        assertEquals("1 2; 2 1/10000000", entries(variable("sheets.xlsx", "plain")));
        assertRefused("several sheets", () -> read(fixture("sheets.xlsx"), DEFAULTS));
        assertRefused("the date or time in B2", () -> variable("sheets.xlsx", "date"));
        assertRefused("line 2", () -> read(fixture("sheets.xlsx"), DEFAULTS.withVariable("hole")));
        assertRefused("line 2: 'x' is not a number", () -> variable("sheets.xlsx", "word"));
    }

    @ParameterizedTest
    @CsvSource({
        "2, npy,",
        "3, npy,",
        "2, npz,",
        "3, npz,",
        "2, mat, first",
        "2, mat, last",
        "3, mat, first",
        "3, mat, last"
    })
    void aStackGivesEachMatrix(int count, String extension, String name) {
        byte[] file = fixture("stack-" + count + "." + extension);
        ReadOptions options = name == null ? DEFAULTS : DEFAULTS.withVariable(name);
        SymmetricMatrix first = ((MatrixInput) read(fixture("matrix.npy"), DEFAULTS)).matrix();
        List<Input> stack = Inputs.readAll(new ByteArrayInputStream(file), "sample", options);
        assertEquals(count, stack.size());
        for (int k = 0; k < count; k++) {
            MatrixInput input = (MatrixInput) stack.get(k);
            assertEquals(OptionalInt.of(k), input.index());
            assertArrayEquals(
                    first.plus(new double[] {k}, List.of(first)).toArray(),
                    input.matrix().toArray());
        }
        assertRefused("a stack of " + count, () -> read(file, options));
    }
}
