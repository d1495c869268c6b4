package org.copos.io.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.content.Adjacency;
import org.copos.io.internal.content.BinaryPrograms;
import org.copos.io.internal.content.Choices;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.GraphContent;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.content.QuadraticContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.document.Documents;
import org.copos.io.internal.entries.DimacsReader;
import org.copos.io.internal.entries.EdgeListReader;
import org.copos.io.internal.entries.MatrixMarketReader;
import org.copos.io.internal.entries.SdpaReader;
import org.copos.io.internal.excel.Workbook;
import org.copos.io.internal.json.JsonReader;
import org.copos.io.internal.lp.LpReader;
import org.copos.io.internal.lp.MpsReader;
import org.copos.io.internal.matlab.Mat73Reader;
import org.copos.io.internal.matlab.MatHeader;
import org.copos.io.internal.matlab.MatReader;
import org.copos.io.internal.matlab.OctaveReader;
import org.copos.io.internal.numpy.NpyHeader;
import org.copos.io.internal.numpy.NpyReader;
import org.copos.io.internal.numpy.NpzReader;
import org.copos.io.internal.scan.Encodings;
import org.copos.io.internal.scan.Source;
import org.copos.io.internal.scan.Zip;
import org.copos.io.internal.table.BracketReader;
import org.copos.io.internal.table.Latex;
import org.copos.io.internal.table.TableReader;

/** Unpacks a file, tells its format from its content, and calls the reader. */
public final class Formats {
    private static final String GZIP_MAGIC = "\u001f\u008b";
    private static final String NO_PROGRAM = "it holds no quadratic program; those come as MPS, LP, JSON, .npz or .mat";

    private Formats() {}

    /** The extension of {@code name} is a hint. */
    public static Content read(InputStream in, String name, Reading reading) throws IOException {
        String hint = name.toLowerCase(Locale.ROOT);
        Content content;
        try {
            content = unpack(new Source(in), hint, reading);
        } catch (InvalidInputException e) {
            boolean understood = e instanceof OpenChoice open && !open.values().contains("max-cut");
            throw understood ? e : ForeignFormats.byExtension(hint).orElse(e);
        }
        if (reading.aimsAt(Choices.Goal.QUADRATIC_PROGRAM) && !(content instanceof QuadraticContent)) {
            throw content instanceof MatrixContent || content instanceof GraphContent
                    ? OpenChoice.binaryOrCut(NO_PROGRAM)
                    : new InvalidInputException(NO_PROGRAM);
        }
        if (reading.options().goal().isBinary()) {
            return BinaryPrograms.of(content, reading);
        }
        if (reading.aimsAt(Choices.Goal.GRAPH) && !(content instanceof GraphContent)) {
            if (content instanceof MatrixContent matrix) {
                return Adjacency.graph(matrix, reading);
            }
            throw new InvalidInputException("it holds neither a graph nor one adjacency matrix");
        }
        return content;
    }

    private static Content unpack(Source source, String hint, Reading reading) throws IOException {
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
        if (head.startsWith(Zip.MAGIC)) {
            return readZip(source, reading);
        }
        if (MatHeader.isVersion73(head)) {
            return Mat73Reader.read(source, reading);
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
                            ? "it is not a MATLAB file of version 5 to 7.3, but perhaps of version 4" + MatHeader.ADVICE
                            : "it is neither text nor in a binary format that copos reads");
        }
        ForeignFormats.refuseText(text.head());
        TextFormat format = TextFormat.of(text, name);
        if ((format == TextFormat.MPS || format == TextFormat.LP) && !reading.aimsAt(Choices.Goal.QUADRATIC_PROGRAM)) {
            throw new InvalidInputException("it is an " + format
                    + " file, which holds a linear or quadratic program"
                    + (reading.options().goal().isBinary()
                            ? ", and no matrix or graph"
                            : "; only the question qp takes one"));
        }
        return switch (format) {
            case JSON -> Documents.interpret(JsonReader.document(text, reading), "JSON", reading);
            case MATRIX_MARKET -> MatrixMarketReader.read(text, reading);
            case DIMACS -> DimacsReader.readText(text, reading);
            case SDPA -> SdpaReader.read(text, reading);
            case OCTAVE -> OctaveReader.read(text, reading);
            case MPS -> MpsReader.read(text, reading);
            case LP -> LpReader.read(text, reading);
            case BRACKETS -> BracketReader.read(text, false, reading);
            case ONE_LINE -> BracketReader.read(text, true, reading);
            case TABLE -> readTable(text, reading);
        };
    }

    private static Content readZip(Source source, Reading reading) throws IOException {
        if (Zip.firstName(source.head()).endsWith(".npy") && !Zip.needsDirectory(source.head())) {
            return NpzReader.read(source, reading);
        }
        Zip zip = new Zip(source);
        if (zip.names().contains("mimetype") || zip.names().contains("xl/workbook.bin")) {
            throw new InvalidInputException(ForeignFormats.SPREADSHEET);
        }
        return Workbook.isIn(zip) ? Workbook.read(zip, reading) : NpzReader.read(zip, reading);
    }

    private static Content readTable(Source text, Reading reading) throws IOException {
        Choices.Goal goal = reading.options().goal();
        if (goal == Choices.Goal.QUADRATIC_PROGRAM) {
            throw OpenChoice.binaryOrCut(NO_PROGRAM);
        }
        if (text.isShort() && Latex.isIn(text.head())) {
            return TableReader.read(Latex.asTable(text.head()), "text", reading);
        }
        if (goal != Choices.Goal.WHATEVER_IT_HOLDS && EdgeListReader.fits(text.head())) {
            if ((goal.isBinary() && EdgeListReader.isSized(text.head())) || !isMatrix(text, reading)) {
                return EdgeListReader.read(text, reading);
            }
        }
        try {
            return TableReader.read(text, "text", reading);
        } catch (InvalidInputException e) {
            throw !(e instanceof OpenChoice) && EdgeListReader.isSized(text.head())
                    ? OpenChoice.binaryOrCut("it is no square table, but a list of triplets")
                    : e;
        }
    }

    /**
     * A table of up to three columns is taken for a matrix if it reads as one. That of a graph also needs a zero
     * diagonal or no entry above 1.
     */
    private static boolean isMatrix(Source text, Reading reading) throws IOException {
        Choices options = reading.options();
        boolean binary = options.goal().isBinary();
        try {
            InputStream head = new ByteArrayInputStream(text.head().getBytes(StandardCharsets.ISO_8859_1));
            MatrixContent table = TableReader.read(head, "text", new Reading(binary ? options.averaging() : options));
            SymmetricMatrix matrix = table.matrix().rounded();
            boolean whole = binary
                    ? matrix.order() > 1
                    : table.origin().notes().isEmpty()
                            || !table.beside().labels().isEmpty();
            return whole
                    && (!options.goal().isGraph()
                            || IntStream.range(0, matrix.order()).allMatch(i -> matrix.get(i, i) == 0)
                            || (matrix.min() >= 0 && matrix.max() <= 1));
        } catch (InvalidInputException e) {
            return false;
        }
    }
}
