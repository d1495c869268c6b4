package org.copos.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.Formats;
import org.copos.io.internal.content.Choices;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.GraphContent;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.PluginContent;
import org.copos.io.internal.content.ProgramContent;
import org.copos.io.internal.content.QuadraticContent;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.StackContent;

/**
 * Reads a matrix, graph or problem in any format that copos knows. The content tells the format.
 *
 * <p>Every failure, that of opening the file included, is an {@link InvalidInputException} of one printable line that
 * starts with the file's name.
 */
public final class Inputs {
    private Inputs() {}

    public static Input read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file or a pipe. */
    public static Input read(Path file, ReadOptions options) {
        return open(file, in -> read(in, file.toString(), options));
    }

    /** Reads a stream to its end, and leaves it open. Messages call it {@code name}, whose extension is a hint. */
    public static Input read(InputStream in, String name, ReadOptions options) {
        Content content = content(in, name, options.choices());
        if (content instanceof StackContent stack) {
            throw FileFaults.of(
                    name,
                    new InvalidInputException(
                            "it holds a stack of " + stack.matrices().size() + " matrices, where one is needed"));
        }
        return wrap(content);
    }

    /** Reads the k matrices of a k × n × n array, and from any other file its one input. */
    public static List<Input> readAll(Path file, ReadOptions options) {
        return open(file, in -> readAll(in, file.toString(), options));
    }

    /** The same for a stream, which is left open. */
    public static List<Input> readAll(InputStream in, String name, ReadOptions options) {
        Content content = content(in, name, options.choices());
        return content instanceof StackContent stack
                ? stack.matrices().stream().map(Inputs::wrap).toList()
                : List.of(wrap(content));
    }

    /**
     * Reads a quadratic program: from MPS or LP, or from the keys of a JSON, .npz or .mat file. Whatever a {@link
     * org.copos.api.problem.QuadraticProgram} cannot hold, such as a quadratic constraint, is refused by name. With
     * {@link ReadOptions#withBinary} or {@link ReadOptions#withMaxCut}, the program is made of a matrix or a graph.
     */
    public static QuadraticInput readQuadratic(Path file, ReadOptions options) {
        return open(file, in -> readQuadratic(in, file.toString(), options));
    }

    /** The same for a stream, which is left open. */
    public static QuadraticInput readQuadratic(InputStream in, String name, ReadOptions options) {
        return new QuadraticInput((QuadraticContent) content(in, name, options.quadraticChoices()));
    }

    private static <T> T open(Path file, Function<InputStream, T> reader) {
        try (InputStream in = FileFaults.open(file)) {
            return reader.apply(in);
        } catch (IOException e) {
            throw FileFaults.of(file.toString(), e);
        }
    }

    private static Content content(InputStream in, String name, Choices choices) {
        try {
            return Formats.read(in, name, new Reading(choices));
        } catch (IOException | UncheckedIOException | InvalidInputException | OutOfMemoryError e) {
            throw FileFaults.of(name, e);
        }
    }

    private static Input wrap(Content content) {
        if (content instanceof MatrixContent matrix) {
            return new MatrixInput(matrix);
        } else if (content instanceof GraphContent graph) {
            return new GraphInput(graph);
        }
        return content instanceof ProgramContent program
                ? new ProgramInput(program)
                : new ProblemInput((PluginContent) content);
    }

    static Content unwrap(Input input) {
        if (input instanceof MatrixInput matrix) {
            return matrix.content();
        } else if (input instanceof GraphInput graph) {
            return graph.content();
        }
        return input instanceof ProgramInput program ? program.content() : ((ProblemInput) input).content();
    }
}
