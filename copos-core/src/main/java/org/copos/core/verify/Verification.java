package org.copos.core.verify;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.copos.core.internal.judge.Checks;
import org.copos.core.internal.runtime.Run;

/** The checks that were made of one result. Each {@code and} method returns a longer copy. */
public final class Verification {
    private final List<Check> checks;
    private final List<String> assumptions;
    private final List<String> oracles;

    /** How one check ended. */
    public enum Outcome {
        PASSED,
        /** The claim is wrong, or its certificate does not support it. */
        FAILED,
        /** The claim could be neither confirmed nor refuted. */
        UNCONFIRMED
    }

    /**
     * One claim of a result.
     *
     * @param name what was checked, such as {@code lower bound}
     * @param detail a sentence with the figures and the tolerance
     */
    public record Check(String name, Outcome outcome, String detail) {}

    private Verification(List<Check> checks, List<String> assumptions, List<String> oracles) {
        this.assumptions = assumptions;
        this.oracles = oracles;
        this.checks = checks;
    }

    /** No checks yet, which confirms nothing. */
    public static Verification empty() {
        return new Verification(List.of(), List.of(), List.of());
    }

    /** With a check that passed or failed. */
    public Verification and(String name, boolean passed, String detail) {
        return and(name, passed ? Outcome.PASSED : Outcome.FAILED, detail);
    }

    public Verification and(String name, Outcome outcome, String detail) {
        return and(new Verification(List.of(new Check(name, outcome, detail)), List.of(), List.of()));
    }

    public Verification and(Verification more) {
        return new Verification(
                Stream.concat(checks.stream(), more.checks.stream()).toList(),
                Stream.concat(assumptions.stream(), more.assumptions.stream())
                        .distinct()
                        .toList(),
                Stream.concat(oracles.stream(), more.oracles.stream())
                        .distinct()
                        .toList());
    }

    /** With more {@link #assumptions} and {@link #oracles}. */
    public Verification restingOn(List<String> moreAssumptions, List<String> moreOracles) {
        return and(new Verification(List.of(), moreAssumptions, moreOracles));
    }

    /** What the checks took on trust, such as a radius or a plugin's bounds. Each is a clause that can follow "if". */
    public List<String> assumptions() {
        return assumptions;
    }

    /** The ids of the oracles that searched again. */
    public List<String> oracles() {
        return oracles;
    }

    public List<Check> checks() {
        return checks;
    }

    /** Whether something was checked, and everything passed. */
    public boolean confirmed() {
        return !checks.isEmpty() && checks.stream().allMatch(check -> check.outcome() == Outcome.PASSED);
    }

    /** Whether any check failed. */
    public boolean refuted() {
        return checks.stream().anyMatch(check -> check.outcome() == Outcome.FAILED);
    }

    @Override
    public String toString() {
        return checks.stream()
                .map(check -> check.name() + ": " + check.outcome() + ", " + check.detail())
                .collect(Collectors.joining("\n"));
    }

    /** The judge's checks, with the oracles that it asked. */
    static Verification of(Checks checks, Run run) {
        Verification verification = empty().restingOn(checks.assumptions(), List.of());
        for (Checks.Item item : checks.items()) {
            verification =
                    verification.and(item.name(), Outcome.valueOf(item.outcome().name()), item.detail());
        }
        return verification.restingOn(run.assumptions(), run.oraclesUsed());
    }
}
