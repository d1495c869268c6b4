package org.copos.frontend;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.core.verify.Verification;
import org.copos.io.Input;
import org.copos.io.QuadraticInput;
import org.copos.io.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Whether a saved result holds for an input. The result names its command, which chooses the checks. */
public final class Confirmation {
    private final Verification checks;
    private final Optional<String> cone;
    private final OptionalInt index;
    private final double seconds;
    private final Optional<String> file;

    private Confirmation(
            Verification checks, Optional<String> cone, OptionalInt index, double seconds, Optional<String> file) {
        this.file = file;
        this.index = index;
        this.checks = checks;
        this.cone = cone;
        this.seconds = seconds;
    }

    /** How to read the input: as the result's command read it, so that it is rounded to the same doubles. */
    public static ReadOptions reading(Parameters result, Options options) {
        for (Command command : Command.values()) {
            if (result.has("command") && command.id().equals(result.text("command"))) {
                return options.forChecking(result).reading(command);
            }
        }
        return options.reading(Command.SOLVE);
    }

    /**
     * Checks one of {@link org.copos.io.ResultFiles#read}'s results. One that is malformed, or was made for another
     * input, fails the check {@code fit}. The options limit any new search, and may override the result's cone. With
     * {@code proof}, that file is checked and nothing is searched.
     */
    public static Confirmation of(Input input, Parameters result, Options options) {
        return of(Source.of(input), result, options);
    }

    /** The same for a result of {@link Command#QP}. */
    public static Confirmation of(QuadraticInput input, Parameters result, Options options) {
        return of(Source.of(input.program(), input.notes(), input.warnings()), result, options);
    }

    static Confirmation of(Source source, Parameters result, Options given) {
        long started = System.nanoTime();
        Options options = given.forChecking(result);
        Optional<String> cone = options.text("cone");
        Verification checks;
        try {
            Command command = Command.named(result.text("command"));
            if (options.proof().isPresent() && !command.options().contains("proof")) {
                throw new InvalidInputException("a result of " + command.id() + " has no proof to check");
            }
            Task task = source.tasks().apply(command, options);
            if (result.has("fingerprint") && !result.text("fingerprint").equals(task.fingerprint())) {
                throw new InvalidInputException("it was made for other numbers");
            }
            if (result.has(task.maximizes() ? "lowerBound" : "upperBound")
                    || options.flag("maximize") != task.maximizes()) {
                throw new InvalidInputException("its sense or its kind of bound is not this question's");
            }
            checks = task.check(result, options.settings());
        } catch (InvalidInputException e) {
            checks = Verification.empty().and("fit", false, "the result does not fit this input: " + e.getMessage());
        }
        return new Confirmation(checks, cone, source.index(), (System.nanoTime() - started) / 1e9, Optional.empty());
    }

    /** With the name of the input's file. */
    public Confirmation withFile(String name) {
        return new Confirmation(checks, cone, index, seconds, Optional.of(name));
    }

    /** Each check, and how it ended. */
    public Verification verification() {
        return checks;
    }

    /** The outcome in a sentence or two, with all that it assumes. */
    public String conclusion() {
        String condition =
                checks.assumptions().isEmpty() ? "" : ", if " + String.join(", and if ", checks.assumptions());
        String outcome = checks.confirmed()
                ? "Confirmed: what the result claims holds for this input" + condition + "."
                : checks.refuted()
                        ? "Not confirmed: the result does not hold for this input."
                        : "Not confirmed: nothing failed, but not every claim could be checked.";
        return outcome + cone.map(text -> " The cone is " + text + ".").orElse("");
    }

    /** A new map with the fields of the format {@code copos-verification/1}. */
    @SuppressWarnings("exports")
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format", "copos-verification/1");
        fields.put("file", file.orElse(null));
        index.ifPresent(place -> fields.put("index", place));
        fields.put("confirmed", checks.confirmed());
        fields.put("assumes", checks.assumptions());
        fields.put("oracle", checks.oracles().isEmpty() ? null : String.join(",", checks.oracles()));
        fields.put("seconds", seconds);
        fields.put("checks", checks.checks().stream().map(Confirmation::fields).toList());
        return fields;
    }

    private static Map<String, String> fields(Verification.Check check) {
        String outcome = check.outcome().name().toLowerCase(Locale.ROOT);
        return new TreeMap<>(Map.of("name", check.name(), "outcome", outcome, "detail", check.detail()));
    }

    @Override
    public String toString() {
        return conclusion();
    }
}
