package org.copos.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import java.util.zip.GZIPOutputStream;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.problem.CopositiveProgram;
import org.copos.io.internal.numpy.NpyHeader;

/** Ways to read a sample and to look at the outcome. */
final class Samples {
    private Samples() {}

    static Input read(byte[] bytes, ReadOptions options) {
        return Inputs.read(new ByteArrayInputStream(bytes), "sample", options);
    }

    static Input read(String text, ReadOptions options) {
        return read(text.getBytes(StandardCharsets.UTF_8), options);
    }

    static Input read(String text) {
        return read(text, ReadOptions.defaults());
    }

    static MatrixInput matrix(String text) {
        return (MatrixInput) read(text);
    }

    static CopositiveProgram program(Input input) {
        return ((ProgramInput) input).builder(Resolver.plain()).build();
    }

    /** The exact entries, as in "1 1/2; 1/2 3", after a check that the doubles are those fractions rounded. */
    static String entries(Input input) {
        ExactMatrix exact = ((MatrixInput) input).exact();
        StringJoiner rows = new StringJoiner("; ");
        for (int i = 0; i < exact.order(); i++) {
            StringJoiner row = new StringJoiner(" ");
            for (int j = 0; j < exact.order(); j++) {
                double nearest = exact.get(i, j).doubleValue();
                assertEquals(nearest, exact.rounded().get(i, j), Math.ulp(nearest));
                row.add(exact.get(i, j).toString());
            }
            rows.add(row.toString());
        }
        return rows.toString();
    }

    static void assertRefused(String expected, Runnable action) {
        String message = describe(assertThrows(InvalidInputException.class, action::run));
        assertTrue(message.contains(expected), message);
    }

    static void assertRefused(String expected, String text) {
        String message = describe(assertThrows(InvalidInputException.class, () -> read(text), text));
        assertTrue(message.contains(expected), message);
    }

    /** One of the files that make_fixtures.py makes. */
    static byte[] fixture(String name) {
        try (InputStream in = Samples.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    static byte[] latin(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** A .npy file with this header and so many zero bytes. */
    static byte[] npy(String type, String shape, int zeros) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + ", }\n";
        return latin(NpyHeader.MAGIC + "\1\0" + (char) header.length() + "\0" + header + "\0".repeat(zeros));
    }

    /** The message, which names no flag, and then the option that would help, as in "SYMMETRIZE [upper]". */
    private static String describe(InvalidInputException refusal) {
        assertFalse(refusal.getMessage().matches(".* --[a-z].*"), refusal.getMessage());
        return refusal.getMessage()
                + (refusal instanceof OpenChoiceException open ? "; " + open.option() + " " + open.values() : "");
    }
}
