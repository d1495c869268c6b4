package org.copos.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.scan.Zip;
import org.junit.jupiter.api.Test;

/** Any bytes give a value or an input error of one printable line. Raise the property copos.fuzz for a longer run. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("copos.fuzz", 8_000);
    private static final List<String> PIECES = List.of(
            "\n",
            " ",
            ",",
            ";",
            "\t",
            "\"",
            "[",
            "]",
            "{",
            "}",
            "(",
            "-",
            ".",
            "/",
            "e",
            "0",
            "1",
            "9999",
            "1e999",
            "1e-999",
            "...",
            "#",
            "%",
            "null",
            "NaN",
            "[]",
            "{}",
            "true",
            "\"x\"",
            "\0",
            "\u00ff",
            "\u00ff\u00ff\u00ff\u007f",
            "\u001b",
            "=",
            "'");

    private static List<byte[]> seeds() {
        List<String> texts = new ArrayList<>(TextMatrixTest.spellings());
        for (int i = 0; i < 6; i++) {
            texts.addAll(List.of(JsonProblemTest.FULL, EntryListsTest.SDPA));
        }
        for (int i = 0; i < 3; i++) {
            texts.addAll(List.of(
                    ProblemKeysTest.ALL_KEYS,
                    ProblemKeysTest.STANDARD_FORM,
                    ProblemKeysTest.BESIDE,
                    WorkspacesTest.OCTAVE_PROGRAM,
                    WorkspacesTest.OCTAVE_WORKSPACE));
        }
        texts.addAll(List.of(
                "1\n2 3\n4 5 6\n",
                "a,b\n1,2\n,3\n",
                "c x\np edge 3 2\ne 1 2\ne 2 3\n",
                "11\np edge 3 1\n\0\0@",
                "{\"problem\": {\"type\": \"x\", \"a\": [[1, 2], {\"b\": null}]}}",
                EntryListsTest.BANNER + "coordinate real general\n2 2 2\n1 2 1\n2 1 1\n",
                EntryListsTest.BANNER + "array real symmetric\n2 2\n1\n2\n3\n"));
        List<byte[]> seeds = new ArrayList<>(texts.stream()
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList());
        for (String name : List.of(
                "matrix.npy",
                "program-fortran.npz",
                "csc.npz",
                "program-cell.mat",
                "program-pages.mat",
                "program-struct.mat",
                "workspace.mat")) {
            seeds.addAll(Collections.nCopies(3, Samples.fixture(name)));
        }
        seeds.addAll(List.of(
                Samples.npy("<f16", "(2, 2)", 64), Samples.npy("<U2", "()", 8), Samples.npy(">i2", "(1, 1, 1)", 2)));
        seeds.add(Samples.gzip(seeds.get(0)));
        for (String name : List.of(
                "program-73.mat",
                "types-73.mat",
                "labelled.xlsx",
                "sheets.xlsx",
                "stack-2.npy",
                "stack-3.npz",
                "faults/streamed.npz",
                "faults/repeated-coo.npz",
                "faults/dense-sdpa.dat",
                "faults/edge-list.txt",
                "faults/ticker.csv",
                "faults/one-line.tex",
                "faults/linear-term.mat")) {
            seeds.addAll(Collections.nCopies(2, Samples.fixture(name)));
        }
        return seeds;
    }

    private static byte[] mutate(byte[] seed, Random random) {
        StringBuilder text = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(8));
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(6)) {
                case 0 -> text.setCharAt(from, (char) random.nextInt(256));
                case 1 -> text.insert(from, piece);
                case 2 -> text.replace(from, from + piece.length(), piece);
                case 3 -> text.replace(from, to, piece);
                case 4 -> text.delete(from, to);
                default -> text.insert(random.nextInt(text.length()), text.substring(from, to));
            }
        }
        return Samples.latin(text.toString());
    }

    @Test
    void anyBytesGiveAValueOrAnInputError() {
        List<byte[]> seeds = seeds();
        Random random = new Random(7);
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] bytes = mutate(seeds.get(round % seeds.size()), random);
            ReadOptions options = random.nextBoolean()
                    ? ReadOptions.defaults()
                    : ReadOptions.defaults().withSymmetrize(Symmetrize.values()[random.nextInt(3)]);
            options = options.withScaling(random.nextBoolean()).withGraph(random.nextInt(8) == 0);
            try {
                accepted += check(bytes, options) ? 1 : 0;
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(
                        "round " + round + ": " + Json.write(new String(bytes, StandardCharsets.ISO_8859_1)), e);
            }
        }
        assertTrue(accepted > ROUNDS / 50 && accepted < ROUNDS / 2, "the edits must reach both outcomes: " + accepted);
    }

    /** The checksums of a workbook would stop an edit of its bytes before it reached the XML. */
    @Test
    void anyXmlGivesAValueOrAnInputError() throws IOException {
        Zip book = new Zip(new ByteArrayInputStream(Samples.fixture("labelled.xlsx")));
        Random random = new Random(8);
        int accepted = 0;
        for (int round = 0; round < ROUNDS / 8; round++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                zip.setLevel(0);
                for (String name : book.names()) {
                    byte[] part = book.read(name, InputStream::readAllBytes);
                    zip.putNextEntry(new ZipEntry(name));
                    zip.write(random.nextInt(3) == 0 ? mutate(part, random) : part);
                }
            }
            accepted += check(bytes.toByteArray(), ReadOptions.defaults()) ? 1 : 0;
        }
        assertTrue(accepted > 0 && accepted < ROUNDS / 8);
    }

    @Test
    void anyTextGivesAQuadraticProgramOrAnInputError() {
        List<String> seeds = QuadraticFilesTest.spellings();
        Random random = new Random(9);
        int accepted = 0;
        for (int round = 0; round < ROUNDS / 2; round++) {
            byte[] bytes = mutate(Samples.latin(seeds.get(round % seeds.size())), random);
            try {
                Inputs.readQuadratic(new ByteArrayInputStream(bytes), "sample", ReadOptions.defaults());
                accepted++;
            } catch (InvalidInputException e) {
                checkRefusal(e);
            }
        }
        assertTrue(accepted > 0 && accepted < ROUNDS / 4);
    }

    @Test
    void anyTextGivesABinaryProgramOrAnInputError() {
        List<String> seeds = BinaryProgramsTest.graphs();
        Random random = new Random(10);
        int accepted = 0;
        for (int round = 0; round < ROUNDS / 2; round++) {
            byte[] bytes = mutate(Samples.latin(seeds.get(round % seeds.size())), random);
            ReadOptions options = random.nextBoolean()
                    ? ReadOptions.defaults().withMaxCut()
                    : ReadOptions.defaults().withBinary(false);
            try {
                Inputs.readQuadratic(new ByteArrayInputStream(bytes), "sample", options);
                accepted++;
            } catch (InvalidInputException e) {
                checkRefusal(e);
            }
        }
        assertTrue(accepted > 0 && accepted < ROUNDS / 4);
    }

    private static void checkRefusal(InvalidInputException refusal) {
        assertTrue(refusal.getMessage().matches("sample: \\P{Cc}{5,}"), refusal.getMessage());
        assertFalse(refusal.getCause() instanceof OutOfMemoryError, "sizes are checked before memory is taken");
    }

    private static boolean check(byte[] bytes, ReadOptions options) {
        Input input;
        try {
            List<Input> all = Inputs.readAll(new ByteArrayInputStream(bytes), "sample", options);
            input = all.get(all.size() - 1);
        } catch (InvalidInputException e) {
            checkRefusal(e);
            return false;
        }
        input.notes().forEach(note -> assertTrue(note.matches("\\P{Cc}+"), note));
        if (!(input instanceof MatrixInput matrix)) {
            String written = OutputsTest.text(input);
            assertEquals(written, OutputsTest.text(Samples.read(written)));
        } else if (matrix.matrix().order() < 20) {
            String entries = Samples.entries(input);
            MatrixInput back = Samples.matrix(OutputsTest.text(input));
            if (matrix.content().matrix().precision() == ReadMatrix.Precision.WRITTEN) {
                assertEquals(entries, Samples.entries(back));
            } else {
                assertEquals(
                        OutputsTest.text(MatrixInput.of(matrix.matrix())),
                        OutputsTest.text(MatrixInput.of(back.matrix())));
            }
        }
        return true;
    }
}
