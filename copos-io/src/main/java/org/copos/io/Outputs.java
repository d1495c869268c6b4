package org.copos.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.entries.EntryWriters;
import org.copos.io.internal.json.JsonWriter;
import org.copos.io.internal.numpy.NumpyWriter;
import org.copos.io.internal.table.TableWriter;

/**
 * Writes inputs, and any other file whole or not at all. A failure to write a file is an {@link
 * InvalidInputException} of one line that starts with its name.
 */
public final class Outputs {
    private Outputs() {}

    /** Writes the content of a file. It may close the stream, and must flush whatever it wraps around it. */
    @FunctionalInterface
    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    private interface Text {
        void writeTo(Writer out) throws IOException;
    }

    /**
     * Writes in the format that the extension names: .txt, .csv, .json, .mtx, .npy or .npz for a matrix, .clq for a
     * graph, and .json or .npz for a program. Without an extension it writes as to a stream.
     *
     * <p>Every double reads back the same. The text formats also keep decimals and fractions as they were read.
     */
    public static void write(Input input, Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        List<String> fitting = extensions(input);
        String extension = name.contains(".") ? name.substring(name.lastIndexOf('.')) : fitting.get(0);
        if (!fitting.contains(extension)) {
            throw FileFaults.of(
                    file.toString(),
                    new InvalidInputException(
                            "this input cannot be written as " + extension + "; use " + String.join(", ", fitting)));
        }
        atomically(file, body(input, extension));
    }

    /**
     * Writes a matrix as text, a graph as DIMACS and anything else as JSON, and leaves the stream open.
     *
     * @throws UncheckedIOException if the stream fails
     */
    public static void write(Input input, OutputStream out) {
        try {
            body(input, extensions(input).get(0)).writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Writes a file whole or not at all. A file that is replaced keeps its permissions, and a symbolic link is
     * followed. A device or pipe is written to directly.
     */
    public static void atomically(Path file, Body body) {
        try {
            AtomicFiles.write(file, body);
        } catch (IOException | UncheckedIOException | InvalidInputException e) {
            throw FileFaults.of(file.toString(), e);
        }
    }

    /** The formats that lose nothing of what the input means, with the usual one first. */
    private static List<String> extensions(Input input) {
        if (input instanceof MatrixInput matrix && matrix.content().beside().isDispensable()) {
            return List.of(".txt", ".csv", ".json", ".mtx", ".npy", ".npz");
        }
        if (input instanceof GraphInput) {
            return List.of(".clq", ".col", ".txt");
        }
        return input instanceof ProblemInput ? List.of(".json") : List.of(".json", ".npz");
    }

    private static Body body(Input input, String extension) {
        if (input instanceof GraphInput graph) {
            return text(out -> EntryWriters.dimacs(graph.graph(), out));
        }
        return switch (extension) {
            case ".json" -> text(out -> JsonWriter.document(Inputs.unwrap(input), out));
            case ".npz" -> out -> NumpyWriter.npz(Inputs.unwrap(input), out);
            case ".npy" ->
                out -> NumpyWriter.npy(((MatrixInput) input).content().matrix(), out);
            case ".mtx" ->
                text(out -> EntryWriters.matrixMarket(
                        ((MatrixInput) input).content().matrix(), out));
            default ->
                text(out -> TableWriter.write(
                        ((MatrixInput) input).content().matrix(), extension.equals(".csv") ? ',' : ' ', out));
        };
    }

    private static Body text(Text text) {
        return out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
            text.writeTo(writer);
            writer.flush();
        };
    }
}
