package org.copos.frontend;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.core.Method;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.matrix.CompletePositivity;
import org.copos.io.DecimalMark;
import org.copos.io.ReadOptions;
import org.copos.io.Symmetrize;
import org.jspecify.annotations.Nullable;

/**
 * Options by name, for callers that have no types to offer. The names are the command's in camel case, such as
 * {@code timeLimit}, and {@link Command#options} lists them. A null counts as absent. Immutable, and worth keeping for
 * many questions: making one may discover the plugins.
 */
public final class Options {
    /** The flags that say what the input stands for. A result records them. */
    static final List<String> KINDS_OF_INPUT = List.of("graph", "binary", "maxCut");

    private final Parameters named;
    private final Settings settings;

    private Options(Parameters named, Settings settings) {
        this.named = named;
        this.settings = settings;
    }

    /** No option, and the installed plugins. */
    public static Options defaults() {
        return of(Map.of());
    }

    /** These options, and the installed plugins. */
    public static Options of(Map<String, ?> values) {
        return of(values, Settings.defaults());
    }

    /**
     * These options on top of settings, which carry what has no name: plugins, cancellation and a listener.
     *
     * @throws InvalidInputException if a value is of the wrong kind or out of range
     */
    public static Options of(Map<String, ?> values, Settings base) {
        Parameters named = Parameters.of("", values);
        Settings settings = base.plugins().isPresent() ? base : base.withPlugins(Plugins.discover());
        for (String name : named.names()) {
            settings = apply(settings, named, name, values.get(name));
        }
        if (named.has("t")) {
            if (settings.method() == Method.CUTTING_PLANE) {
                throw new InvalidInputException("t belongs to the method subgradient, not to cutting-plane");
            }
            settings = settings.withMethod(Method.SUBGRADIENT);
        }
        Options options = new Options(named, settings);
        options.completePositivity();
        options.checkpointInterval();
        return options;
    }

    private static Settings apply(Settings settings, Parameters named, String name, @Nullable Object given) {
        return switch (name) {
            case "oracle" -> withOracle(settings, named.text(name));
            case "timeLimit" -> settings.withTimeLimit(duration(named.number(name)));
            case "threads" -> settings.withThreads(named.integer(name));
            case "seed" -> settings.withSeed(whole(name, given));
            case "phi" -> settings.withPhi(named.number(name));
            case "samples" -> settings.withSamples(whole(name, given));
            case "eps" -> settings.withEps(named.number(name));
            case "method" -> settings.withMethod(Saved.choice(named, name, Method.values()));
            case "alpha" -> settings.withAlpha(named.number(name));
            case "lazy" -> settings.withLazyOracle(named.flag(name));
            case "maxIterations" -> settings.withMaxIterations(whole(name, given));
            case "radius" -> settings.withRadius(named.number(name));
            case "without" -> settings.withoutStages(named.text(name).split(" *, *", -1));
            case "lipschitz" -> settings.withLipschitz(named.number(name));
            default -> settings;
        };
    }

    private static Settings withOracle(Settings settings, String id) {
        return id.equals("auto")
                ? settings.withOracle(id)
                : settings.withOracle(settings.plugins().orElseThrow().oracle(id));
    }

    private static Duration duration(double seconds) {
        if (seconds < 0) {
            throw new InvalidInputException("the time limit must not be negative, but is " + seconds);
        }
        return Duration.ofNanos((long) (seconds * 1e9));
    }

    /** Read from its text, because a double holds only 53 bits of a seed. */
    private static long whole(String name, @Nullable Object given) {
        if (given instanceof Long exact) {
            return exact;
        }
        String text = String.valueOf(given);
        try {
            return new BigDecimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InvalidInputException("\"" + name + "\" must be a whole number below 9.2e18, not " + text, e);
        }
    }

    /** The settings that the options amount to. They always hold plugins. */
    public Settings settings() {
        return settings;
    }

    /** With changed settings, such as {@code settings -> settings.withListener(listener)}. */
    public Options withSettings(UnaryOperator<Settings> change) {
        Settings changed = change.apply(settings);
        return new Options(named, changed.plugins().isPresent() ? changed : changed.withPlugins(plugins()));
    }

    /** How to read a command's input. Entries are kept exactly, which is slower, only where the answer needs them. */
    public ReadOptions reading(Command command) {
        boolean decides = command == Command.COPOSITIVE || command == Command.CP;
        ReadOptions options = ReadOptions.defaults()
                .withExact(decides || proves())
                .withScaling(decides)
                .withGraph(flag("graph"));
        if (flag("binary") && flag("maxCut")) {
            throw new InvalidInputException(
                    "the input is either the matrix of a binary program or a graph to cut, not both");
        } else if (flag("binary")) {
            options = options.withBinary(flag("maximize"));
        } else if (flag("maxCut")) {
            options = options.withMaxCut();
        }
        if (named.has("variable")) {
            options = options.withVariable(named.text("variable"));
        }
        if (named.has("symmetrize")) {
            options = options.withSymmetrize(Saved.choice(named, "symmetrize", Symmetrize.values()));
        }
        return named.has("decimal")
                ? options.withDecimalMark(Saved.choice(named, "decimal", DecimalMark.values()))
                : options;
    }

    /** With the options that a saved result records, because they change the question. A cone may be overridden. */
    Options forChecking(Parameters result) {
        Parameters merged = named.with("maximize", Saved.text(result, "sense").equals(Optional.of("maximize")));
        for (String name : KINDS_OF_INPUT) {
            merged = merged.with(name, flag(name) || Saved.flag(result, name));
        }
        merged = merged.with(
                "prove", Saved.flag(result, "prove") || result.has("exactValue") || result.has("exactOptimum"));
        merged = merged.with(
                "cone", text("cone").or(() -> Saved.text(result, "cone")).orElse(null));
        return new Options(merged, settings);
    }

    Plugins plugins() {
        return settings.plugins().orElseThrow();
    }

    Optional<String> text(String name) {
        return Saved.text(named, name);
    }

    boolean flag(String name) {
        return Saved.flag(named, name);
    }

    boolean proves() {
        return flag("prove") || named.has("proof");
    }

    /** The file that a question writes its proof to, or that a check reads one from. */
    Optional<Path> proof() {
        return path("proof");
    }

    Optional<Path> checkpoint() {
        return path("checkpoint");
    }

    Duration checkpointInterval() {
        if (!named.has("checkpointInterval")) {
            return Duration.ofMinutes(1);
        }
        double seconds = named.number("checkpointInterval");
        if (!named.has("checkpoint")) {
            throw new InvalidInputException("a checkpoint interval needs a checkpoint file");
        } else if (!(seconds >= 0.01)) {
            throw new InvalidInputException("the checkpoint interval must be at least 0.01 seconds, not " + seconds);
        }
        return duration(Math.min(seconds, 1e9));
    }

    private Optional<Path> path(String name) {
        try {
            return text(name).map(Path::of);
        } catch (InvalidPathException e) {
            throw new InvalidInputException("\"" + name + "\" is not a usable file name: " + e.getReason(), e);
        }
    }

    /** Refuses to prove where nothing could be. */
    void requireProvableOver(Cone cone) {
        if (proves() && !cone.isOrthant()) {
            throw new InvalidInputException("proofs are made over the whole orthant only, not " + cone.name());
        }
    }

    CompletePositivity.Options completePositivity() {
        CompletePositivity.Options options = CompletePositivity.Options.defaults()
                .withDistance(flag("distance"))
                .withProof(proves());
        return named.has("t") ? options.withT(named.number("t")) : options;
    }

    /** Refuses an option that would be passed over in silence. */
    void requireKnownTo(Command command) {
        Set<String> known = named.names().isEmpty() ? Set.of() : command.options();
        for (String name : named.names()) {
            if (!known.contains(name)) {
                throw new InvalidInputException(
                        command.id() + " has no option \"" + name + "\"; it takes " + new TreeSet<>(known));
            }
        }
    }
}
