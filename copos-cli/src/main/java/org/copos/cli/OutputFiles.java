package org.copos.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.History;
import org.copos.io.Outputs;
import org.jspecify.annotations.Nullable;

/** The files that a question writes beside what it prints. */
final class OutputFiles {
    private final @Nullable Path trace;
    private final @Nullable Path report;

    /** Refuses a file that could not be written, before any time is spent on what would go in it. */
    OutputFiles(Arguments arguments) {
        trace = arguments.get(Flag.TRACE, Path.class).orElse(null);
        report = arguments.get(Flag.REPORT, Path.class).orElse(null);
        List<String> inputs = arguments.operands();
        if (trace == null && report == null) {
            return;
        }
        if (inputs.size() > 1) {
            throw new InvalidInputException(
                    "--trace and --report describe one file, but " + inputs.size() + " were given");
        }
        for (Path target : Stream.of(trace, report).filter(Objects::nonNull).toList()) {
            requireWritable(target);
            if (isSameFile(target, Call.pathOf(inputs.get(0)))) {
                throw new InvalidInputException(target + ": is the input, which copos does not overwrite");
            }
        }
        if (trace != null && report != null && isSameFile(trace, report)) {
            throw new InvalidInputException(trace + ": --trace and --report need a file each");
        }
    }

    void save(History history, Supplier<String> html) {
        if (trace != null) {
            Outputs.atomically(trace, out -> out.write(history.csv().getBytes(StandardCharsets.UTF_8)));
        }
        if (report != null) {
            Outputs.atomically(report, out -> out.write(html.get().getBytes(StandardCharsets.UTF_8)));
        }
    }

    private static void requireWritable(Path target) {
        Path folder = target.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(target)) {
            throw new InvalidInputException(target + ": is a directory, not a file to write");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(target + ": cannot be written, as its directory does not exist");
        }
        if (!Files.isWritable(Files.exists(target) ? target : folder)) {
            throw new InvalidInputException(target + ": cannot be written, for want of permission");
        }
    }

    private static boolean isSameFile(Path first, Path second) {
        try {
            return first.toAbsolutePath()
                            .normalize()
                            .equals(second.toAbsolutePath().normalize())
                    || Files.isSameFile(first, second);
        } catch (IOException missing) {
            return false;
        }
    }
}
