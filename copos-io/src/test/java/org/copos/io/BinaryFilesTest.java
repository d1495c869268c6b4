package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.entries;
import static org.copos.io.Samples.fixture;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads files that NumPy and SciPy wrote. */
class BinaryFilesTest {
    private static final String Q = "2 -1 0; -1 3 1/2; 0 1/2 4";
    private static final String UPPER = "1 2 3; 2 4 5; 3 5 6";
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();
    /** Mirroring one triangle shows whether rows and columns were swapped. */
    private static final ReadOptions MIRROR = DEFAULTS.withSymmetrize(Symmetrize.UPPER);

    private static String variable(String file, String name) {
        return entries(read(fixture(file), MIRROR.withVariable(name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"f2", "f4", "f8", "g", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"})
    void readsEachTypeInEachOrder(String type) {
        String expected = "-20 -40 -60; -40 -80 -100; -60 -100 -120".replace("-", type.startsWith("u") ? "" : "-");
        assertEquals(expected, variable("types.npz", type + "_little"));
        assertEquals(expected, variable("types.npz", type + "_big"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"types.npz", "types.mat"})
    void keepsLongIntegersExactlyAndRefusesComplexNumbers(String file) {
        assertEquals(
                "9007199254740993 -9223372036854775808; -9223372036854775808 9223372036854775807",
                variable(file, "int64"));
        assertEquals("18446744073709551615 1; 1 9223372036854775809", variable(file, "uint64"));
        assertRefused("\"complex\" is complex", () -> variable(file, "complex"));
        assertRefused("VARIABLE []", () -> read(fixture(file), DEFAULTS));
    }

    @Test
    void readsTheEndsOfTheRanges() {
        assertEquals("1152921504606846977/1152921504606846976", variable("types.npz", "long"));
        assertEquals("1/16777216", variable("types.npz", "half"));
        assertEquals("255", variable("types.npz", "high"));
        assertEquals("1 0; 0 1", variable("types.npz", "boolean"));
        assertRefused("never loads", () -> variable("types.npz", "pickled"));
    }

    @Test
    void readsQuadruplePrecision() {
        byte[] file = Samples.npy("<f16", "(1, 1)", 16);
        System.arraycopy(new byte[] {(byte) 0x80, 0, (byte) 0xc0}, 0, file, file.length - 3, 3);
        assertEquals("-3", entries(read(file, DEFAULTS)));
    }

    @Test
    void readsMatrices() {
        assertEquals(Q, entries(read(fixture("matrix.npy"), DEFAULTS)));
        assertEquals(Q, variable("types.mat", "group.Q"));
        assertEquals(UPPER, entries(read(fixture("csc.npz"), MIRROR)));
        assertEquals(UPPER, entries(read(fixture("coo.npz"), MIRROR)));
        for (String name : List.of("double", "single", "int16", "sparse")) {
            assertEquals(UPPER, variable("types.mat", name));
        }
    }

    @Test
    void judgesTheSymmetryOfAPlainArray() {
        byte[] file = Samples.npy("<f8", "(2, 2)", 32);
        DoubleBuffer entries = ByteBuffer.wrap(file, file.length - 32, 32)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
        entries.put(0, new double[] {1, 2, 3, 4});
        assertRefused("entry (1, 2) is 2 but entry (2, 1) is 3", () -> read(file, DEFAULTS));
        byte[] byColumns = Samples.latin(new String(file, StandardCharsets.ISO_8859_1).replace("False", "True "));
        assertRefused("entry (1, 2) is 3 but entry (2, 1) is 2", () -> read(byColumns, DEFAULTS));
        entries.put(2, 2 + 0x1p-50);
        assertEquals(2 + 0x1p-51, ((MatrixInput) read(file, DEFAULTS)).matrix().get(0, 1));
        entries.put(2, Double.NaN);
        assertRefused("entry (2, 1) is NaN", () -> read(file, DEFAULTS));
        assertEquals("1 2; 2 4", entries(read(file, MIRROR)));
    }

    @Test
    void findsTheOneMatrixOfAWorkspace() {
        Input input = read(fixture("workspace.mat"), DEFAULTS);
        assertEquals(Q, entries(input));
        assertEquals(List.of("the matrix is the variable 'Q'; ignored: 'n', 'x', 'title'"), input.notes());
    }

    @Test
    void readsASparseMatrixWithRoomToSpare() {
        // The flags reserve room for five entries, and one is stored.
        int[] variable = {14, 80, 6, 8, 5, 5, 5, 8, 2, 2, 0x10001, 'S', 0x40005, 1, 5, 12, 0, 0, 1, 0, 0x10002, 7};
        ByteBuffer file = ByteBuffer.allocate(128 + 4 * variable.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put(fixture("workspace.mat"), 0, 128).asIntBuffer().put(variable);
        assertEquals("0 0; 0 7", entries(read(file.array(), DEFAULTS)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "program.npz",
                "program-fortran.npz",
                "program-cell.mat",
                "program-pages.mat",
                "program-struct.mat"
            })
    void readsTheSameProgramAsFromJson(String file) {
        Input json = read("""
                {"c": [1, 2], "A0": [[2, -1, 0], [-1, 3, 0.5], [0, 0.5, 4]], "start": [3, 4], "radius": 5,
                 "A": [[[1, 0, 0], [0, 1, 0], [0, 0, 1]], [[0, 1, 2], [1, 0, 3], [2, 3, 0]]],
                 "equalities": {"A": [[1, -1]], "b": [0.5]}, "set": {"type": "ball", "radius": 2}}""");
        assertEquals(OutputsTest.text(json), OutputsTest.text(read(fixture(file), DEFAULTS)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"matrix.npy", "program.npz", "program-struct.mat", "faults/streamed.npz"})
    void refusesEveryTruncation(String name) {
        byte[] file = fixture(name);
        for (int length = 6; length < file.length; length++) {
            byte[] part = Arrays.copyOf(file, length);
            assertThrows(InvalidInputException.class, () -> read(part, DEFAULTS), length + " bytes");
        }
    }

    @Test
    void checksTheChecksums() {
        byte[] mat = fixture("program-cell.mat");
        mat[mat.length - 1] ^= 1;
        assertRefused("damaged", () -> read(mat, DEFAULTS));
        byte[] gzip = Samples.gzip(fixture("matrix.npy"));
        gzip[gzip.length - 6] ^= 1;
        assertRefused("damaged", () -> read(gzip, DEFAULTS));
    }

    @Test
    void namesTheWayOutOfOtherFormats() {
        assertRefused("incomplete", "MATLAB 7.3 MAT-file, Platform: GLNXA64");
        assertRefused("Octave", "Octave-1-L");
        assertRefused("holds one", () -> read(Samples.npy("<f8", "(1, 1)", 16), DEFAULTS));
        assertRefused("two dimensions", () -> read(Samples.npy("<f8", "(4,)", 32), DEFAULTS));
    }
}
