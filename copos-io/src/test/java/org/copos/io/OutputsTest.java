package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.entries;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.copos.api.Graph;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest {
    @TempDir
    Path folder;

    static String text(Input input) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Outputs.write(input, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private Input roundTrip(Input input, String extension) {
        Path file = folder.resolve("file" + extension);
        Outputs.write(input, file);
        return Inputs.read(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {".txt", ".csv", ".json", ".mtx", ".npy", ".npz"})
    void everyDoubleReadsBackTheSame(String extension) {
        Random random = new Random(3);
        SymmetricMatrix wild =
                SymmetricMatrix.of(12, (i, j) -> Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1070));
        SymmetricMatrix sparse =
                SymmetricMatrix.sparse(40).add(3, 30, 0.1).add(5, 5, -7).build();
        for (SymmetricMatrix matrix : List.of(wild, sparse, SymmetricMatrix.identity(1))) {
            double[][] back = ((MatrixInput) roundTrip(MatrixInput.of(matrix), extension))
                    .matrix()
                    .toArray();
            for (int i = 0; i < back.length; i++) {
                assertArrayEquals(matrix.toArray()[i], back[i], 0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".txt", ".csv", ".json"})
    void textKeepsFractions(String extension) {
        Input input = read("1/3 0.1\n0.1 123456789012345678901234567890");
        assertEquals(entries(input), entries(roundTrip(input, extension)));
    }

    @ParameterizedTest
    @ValueSource(strings = {".json", ".npz"})
    void programsConesAndLabelsReadBack(String extension) {
        JsonProblemTest.assertIsFull(roundTrip(read(JsonProblemTest.FULL), extension));
        MatrixInput back = (MatrixInput) roundTrip(
                read("{\"Q\": [[1, 0], [0, 1]], \"cone\": \"lorentz:2\", \"labels\": [\"é\", \"=x\"]}"), extension);
        assertEquals(Optional.of("lorentz:2"), back.cone());
        assertEquals(List.of("é", "=x"), back.labels());
    }

    @Test
    void graphsReadBack() {
        assertEquals("p edge 3 1\ne 1 3\n", text(roundTrip(GraphInput.of(Graph.of(3, (i, j) -> j - i == 2)), ".clq")));
    }

    @Test
    void refusesAFormatThatWouldLoseSomething() {
        assertRefused("use .json, .npz", () -> roundTrip(read(JsonProblemTest.FULL), ".txt"));
        assertRefused("fraction", () -> roundTrip(read("1/3"), ".mtx"));
        CopositiveProgram coded = CopositiveProgram.minimize(1).over(x -> x).build();
        assertRefused("set", () -> roundTrip(ProgramInput.of(coded), ".json"));
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("old.txt"), "old");
        assertRefused(
                "old.txt: disk full",
                () -> Outputs.atomically(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("disk full");
                }));
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"old.txt"}, folder.toFile().list());
        assertRefused("no such file or directory", () -> Outputs.atomically(folder.resolve("a/b"), out -> {}));
    }

    @Test
    void keepsLinksAndPermissions() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path plain = Files.createFile(folder.resolve("plain"));
        Outputs.atomically(folder.resolve("new"), out -> {});
        assertEquals(Files.getPosixFilePermissions(plain), Files.getPosixFilePermissions(folder.resolve("new")));
        Files.setPosixFilePermissions(plain, PosixFilePermissions.fromString("rw-r-----"));
        Outputs.atomically(
                Files.createSymbolicLink(folder.resolve("link"), plain.getFileName()), out -> out.write('x'));
        assertEquals("x", Files.readString(plain));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(plain)));
    }

    @Test
    void writesAndReadsThroughAPipe() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/mkfifo")));
        Path pipe = folder.resolve("pipe.npz");
        assertEquals(
                0,
                new ProcessBuilder("/usr/bin/mkfifo", pipe.toString()).start().waitFor());
        Random random = new Random(4);
        SymmetricMatrix matrix = SymmetricMatrix.of(200, (i, j) -> random.nextDouble());
        CompletableFuture<Input> back = CompletableFuture.supplyAsync(() -> Inputs.read(pipe));
        Outputs.write(MatrixInput.of(matrix), pipe);
        assertArrayEquals(
                matrix.toArray(),
                ((MatrixInput) back.get(20, TimeUnit.SECONDS)).matrix().toArray());
        assertFalse(Files.isRegularFile(pipe));
    }

    @Test
    void aFileThatCannotBeOpenedIsAnInputError() {
        assertRefused(folder.resolve("absent") + ": no such file", () -> Inputs.read(folder.resolve("absent")));
        assertRefused(folder + ": it is a directory", () -> Inputs.read(folder));
    }
}
