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
import org.copos.io.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to print, and which files to write beside it. */
final class OutputOptions {
    @Option(names = "--json", description = "Print one line of JSON for each file, which 'copos verify' can check.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print the answer alone, with no progress.")
    private boolean quiet;

    @Option(names = "--trace", paramLabel = "FILE.csv", description = "Write the history of the bounds.")
    private @Nullable Path trace;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page with the answer, its convergence and the matrix.")
    private @Nullable Path report;

    boolean json() {
        return json;
    }

    boolean quiet() {
        return quiet;
    }

    ProgressDisplay.Mode progressMode() {
        return quiet ? ProgressDisplay.Mode.NEVER : json ? ProgressDisplay.Mode.IF_LONG : ProgressDisplay.Mode.ALWAYS;
    }

    /** Refuses a file that could not be written before any time is spent on what would go in it. */
    void check(List<String> inputs) {
        if (trace == null && report == null) {
            return;
        }
        if (inputs.size() > 1) {
            throw new InvalidInputException(
                    "--trace and --report describe one file, but " + inputs.size() + " were given");
        }
        for (Path target : Stream.of(trace, report).filter(Objects::nonNull).toList()) {
            requireWritable(target);
            if (isSameFile(target, InputOptions.pathOf(inputs.get(0)))) {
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
