package org.copos.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.copos.api.InvalidInputException;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.History;
import org.copos.io.Outputs;

/** The files that a question writes beside what it prints. */
final class OutputFiles {
    private final Map<Flag, Path> targets = new EnumMap<>(Flag.class);

    /** Refuses a file that could not be written, before any time is spent on what would go in it. */
    OutputFiles(Arguments arguments) {
        for (Flag flag : List.of(Flag.PROOF, Flag.CHECKPOINT, Flag.REPORT, Flag.TRACE)) {
            arguments
                    .get(flag, Path.class)
                    .ifPresent(target -> add(flag, target, arguments.operands().get(0)));
        }
        requireOne(arguments.operands().size(), "files were given");
    }

    private void add(Flag flag, Path target, String input) {
        requireWritable(target);
        if (isSameFile(target, Call.pathOf(input))) {
            throw new InvalidInputException(target + ": is the input, which copos does not overwrite");
        }
        targets.forEach((other, taken) -> {
            if (isSameFile(target, taken)) {
                throw new InvalidInputException(
                        target + ": " + other.longName() + " and " + flag.longName() + " need a file each");
            }
        });
        targets.put(flag, target);
    }

    boolean isEmpty() {
        return targets.isEmpty();
    }

    void requireOne(int results, String cause) {
        if (results > 1 && !isEmpty()) {
            throw new InvalidInputException(targets.keySet().iterator().next().longName()
                    + " describes one result, but " + results + " " + cause);
        }
    }

    /** Writes all but the proof and the checkpoint, which the search has written. */
    void save(History history, Supplier<String> html) {
        Path trace = targets.get(Flag.TRACE);
        Path report = targets.get(Flag.REPORT);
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
