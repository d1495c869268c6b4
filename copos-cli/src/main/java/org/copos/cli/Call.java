package org.copos.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.copos.api.InvalidInputException;
import org.copos.api.StopSignal;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.Interrupts;
import org.copos.cli.terminal.Terminal;
import org.copos.core.Plugins;
import org.copos.frontend.Options;
import org.copos.io.Input;
import org.copos.io.Inputs;
import org.copos.io.ReadOptions;

/** One call of a subcommand: its arguments, and the process that it runs in. */
record Call(Arguments arguments, Terminal terminal, Interrupts interrupts) {
    static final String STANDARD_INPUT = "-";

    /** A short time limit is meant for the search, and must not refuse a plugin that loads a native library. */
    private static final double LOADING_SECONDS = 3;

    /** Loads the plugins, with a warning for each that is skipped. */
    Plugins loadPlugins() {
        Optional<Double> limit = arguments.get(Flag.TIME_LIMIT, Double.class);
        Plugins plugins = limit.isPresent() && arguments.has(Flag.PLUGINS)
                ? Watchdog.watchLoading(
                        StopSignal.never().orAfter(Duration.ofSeconds((long) Math.max(LOADING_SECONDS, limit.get()))),
                        arguments::loadPlugins)
                : arguments.loadPlugins();
        plugins.warnings().forEach(terminal::warn);
        return plugins;
    }

    /** Loads the plugins, and gives options that Ctrl-C cancels. */
    Options loadOptions() {
        return arguments
                .options(loadPlugins())
                .withSettings(settings -> settings.withCancellation(interrupts::isRaised));
    }

    /** Reads a file, or standard input. */
    Input read(String file, ReadOptions options) {
        return file.equals(STANDARD_INPUT)
                ? Inputs.read(terminal.in(), nameOf(file), options)
                : Inputs.read(pathOf(file), options);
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
