package org.copos.cli;

import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.copos.api.InvalidInputException;
import org.copos.api.StopSignal;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.Audience;
import org.copos.cli.terminal.Failure;
import org.copos.core.Plugins;
import org.copos.frontend.Options;
import org.copos.io.Input;
import org.copos.io.Inputs;
import org.copos.io.OpenChoiceException;
import org.copos.io.ReadOptions;

/** One call of a subcommand: its arguments, and whoever made it. */
record Call(Arguments arguments, Audience audience) {
    static final String STANDARD_INPUT = "-";

    /** A short time limit is meant for the search, and must not refuse a plugin that loads a native library. */
    private static final double LOADING_SECONDS = 3;

    /** Loads the plugins, with a warning for each that is skipped. */
    Plugins loadPlugins() {
        Optional<Double> limit = arguments.get(Flag.TIME_LIMIT, Double.class);
        Plugins plugins = limit.isPresent() && arguments.has(Flag.PLUGINS)
                ? Watchdog.watchLoading(
                        StopSignal.never().orAfter(Duration.ofSeconds((long) Math.max(LOADING_SECONDS, limit.get()))),
                        () -> audience.plugins(arguments.pluginPaths()))
                : audience.plugins(arguments.pluginPaths());
        plugins.warnings().forEach(audience::warn);
        return plugins;
    }

    /** Loads the plugins, and gives options that answer to the audience. */
    Options loadOptions() {
        return arguments
                .options(loadPlugins())
                .withSettings(settings -> audience.adjust(
                        settings.withCancellation(audience::isCancelled).withListener(audience::progress)));
    }

    /** Reads a file or a stream, for {@code qp} or for another command. Only a stack gives more than one item. */
    List<Item> read(String file, boolean quadratic, ReadOptions options) {
        audience.reading();
        try {
            return items(file, quadratic, options);
        } catch (OpenChoiceException open) {
            if (open.option() == OpenChoiceException.Option.GRAPH
                    && !open.values().isEmpty()) {
                throw new InvalidInputException(open.getMessage() + "; say qp --binary or qp --max-cut", open);
            }
            throw open;
        }
    }

    private List<Item> items(String file, boolean quadratic, ReadOptions options) {
        String name = nameOf(file);
        Optional<InputStream> stream = audience.stream(file);
        if (quadratic) {
            return List.of(Item.of(
                    name,
                    stream.isPresent()
                            ? Inputs.readQuadratic(stream.get(), name, options)
                            : Inputs.readQuadratic(pathOf(file), options)));
        }
        List<Input> inputs = stream.isPresent()
                ? Inputs.readAll(stream.get(), name, options)
                : Inputs.readAll(pathOf(file), options);
        return inputs.stream().map(input -> Item.of(name, input)).toList();
    }

    /** Reports a failure after {@code place}, and gives its exit code. */
    int fail(String place, Throwable thrown) {
        Failure failure = Failure.of(place, thrown);
        audience.fail(failure);
        return failure.exitCode();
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
