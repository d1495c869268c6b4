package org.copos.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.copos.api.InvalidInputException;
import org.copos.io.scan.Encodings;
import org.copos.io.scan.Source;

/**
 * Reads a matrix, graph or problem in any format that copos knows. The content tells the format.
 *
 * <p>Every failure, that of opening the file included, is an {@link InvalidInputException} of one printable line that
 * starts with the file's name.
 */
public final class Inputs {
    private static final String GZIP_MAGIC = "\u001f\u008b";

    private Inputs() {}

    public static Input read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file or a pipe. */
    public static Input read(Path file, ReadOptions options) {
        try (InputStream in = FileFaults.open(file)) {
            return read(in, file.toString(), options);
        } catch (IOException e) {
            throw FileFaults.of(file.toString(), e);
        }
    }

    /** Reads a stream to its end, and leaves it open. Messages call it {@code name}, whose extension is a hint. */
    public static Input read(InputStream in, String name, ReadOptions options) {
        try {
            Reading reading = new Reading(options);
            Source source = new Source(in);
            String hint = name.toLowerCase(Locale.ROOT);
            if (!source.head().startsWith(GZIP_MAGIC)) {
                return readUnpacked(source, hint, reading);
            }
            reading.unpackedFrom("gzip");
            try (InputStream unpacked = new GZIPInputStream(source, 1 << 16)) {
                return readUnpacked(
                        Source.unpacked(unpacked),
                        hint.endsWith(".gz") ? hint.substring(0, hint.length() - 3) : hint,
                        reading);
            }
        } catch (IOException | UncheckedIOException | InvalidInputException | OutOfMemoryError e) {
            throw FileFaults.of(name, e);
        }
    }

    private static Input readUnpacked(Source source, String name, Reading reading) throws IOException {
        String head = source.head();
        if (head.isEmpty()) {
            throw new InvalidInputException("it is empty");
        }
        if (head.startsWith(NpyHeader.MAGIC)) {
            return NpyReader.readMatrix(source, reading);
        }
        if (head.startsWith(NpzReader.MAGIC)) {
            return NpzReader.read(source, reading);
        }
        if (MatHeader.isVersion5(head)) {
            return MatReader.read(source, reading);
        }
        if (DimacsReader.preambleLength(head) >= 0) {
            return DimacsReader.readBinary(source, reading);
        }
        ForeignFormats.refuse(head);
        Source text = Encodings.narrow(source);
        if (text.head().indexOf(0) >= 0) {
            throw new InvalidInputException(
                    name.endsWith(".mat")
                            ? "it is not a MATLAB file of version 5 to 7" + MatHeader.ADVICE
                            : "it is neither text nor in a binary format that copos reads");
        }
        return switch (TextFormat.of(text, name)) {
            case JSON -> Documents.interpret(JsonReader.document(text, reading), "JSON", reading);
            case MATRIX_MARKET -> MatrixMarketReader.read(text, reading);
            case DIMACS -> DimacsReader.readText(text, reading);
            case SDPA -> SdpaReader.read(text, reading);
            case BRACKETS -> BracketReader.read(text, false, reading);
            case ONE_LINE -> BracketReader.read(text, true, reading);
            case TABLE -> TableReader.read(text, reading);
        };
    }
}
