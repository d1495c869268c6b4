package org.copos.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.copos.api.InvalidInputException;
import org.copos.io.DecimalMark;
import org.copos.io.Input;
import org.copos.io.Inputs;
import org.copos.io.OpenChoiceException;
import org.copos.io.ReadOptions;
import org.copos.io.Symmetrize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a file that can be read in more than one way. */
final class InputOptions {
    static final String STANDARD_INPUT = "-";

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description = "The matrix to read, in a file that holds several.")
    private @Nullable String variable;

    @Option(
            names = "--symmetrize",
            paramLabel = "HOW",
            description = "Make an asymmetric matrix symmetric: average, upper or lower.")
    private @Nullable Symmetrize symmetrize;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "The decimal mark of a table in which 1,234 is ambiguous: point or comma.")
    private @Nullable DecimalMark decimalMark;

    /** Reads a file, or standard input. Without {@code exact}, entries may be rounded to doubles. */
    Input read(String file, boolean exact, Terminal terminal) {
        ReadOptions options = ReadOptions.defaults().withExact(exact);
        options = variable == null ? options : options.withVariable(variable);
        options = symmetrize == null ? options : options.withSymmetrize(symmetrize);
        options = decimalMark == null ? options : options.withDecimalMark(decimalMark);
        try {
            return file.equals(STANDARD_INPUT)
                    ? Inputs.read(terminal.in(), nameOf(file), options)
                    : Inputs.read(pathOf(file), options);
        } catch (OpenChoiceException e) {
            throw new InvalidInputException(e.getMessage() + "; " + hint(e), e);
        }
    }

    private static String hint(OpenChoiceException open) {
        String flag = switch (open.option()) {
            case DECIMAL_MARK -> "--decimal";
            default -> "--" + open.option().name().toLowerCase(Locale.ROOT);
        };
        return open.values().isEmpty()
                ? "choose one with " + flag
                : "say " + flag + " " + String.join(" or " + flag + " ", open.values());
    }

    /** What messages call a file. */
    static String nameOf(String file) {
        return file.equals(STANDARD_INPUT) ? "standard input" : file;
    }

    static Path pathOf(String file) {
        try {
            return Path.of(file.equals(STANDARD_INPUT) ? "/dev/stdin" : file);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(file + ": not a usable file name (" + e.getReason() + ")", e);
        }
    }
}
