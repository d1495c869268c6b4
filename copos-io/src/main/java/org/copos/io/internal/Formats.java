package org.copos.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.document.Documents;
import org.copos.io.internal.entries.DimacsReader;
import org.copos.io.internal.entries.MatrixMarketReader;
import org.copos.io.internal.entries.SdpaReader;
import org.copos.io.internal.json.JsonReader;
import org.copos.io.internal.matlab.MatHeader;
import org.copos.io.internal.matlab.MatReader;
import org.copos.io.internal.numpy.NpyHeader;
import org.copos.io.internal.numpy.NpyReader;
import org.copos.io.internal.numpy.NpzReader;
import org.copos.io.internal.scan.Encodings;
import org.copos.io.internal.scan.Source;
import org.copos.io.internal.table.BracketReader;
import org.copos.io.internal.table.TableReader;

/** Unpacks a file, tells its format from its content, and calls the reader. */
public final class Formats {
    private static final String GZIP_MAGIC = "\u001f\u008b";

    private Formats() {}

    /** The extension of {@code name} is a hint. */
    public static Content read(InputStream in, String name, Reading reading) throws IOException {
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
    }

    private static Content readUnpacked(Source source, String name, Reading reading) throws IOException {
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
