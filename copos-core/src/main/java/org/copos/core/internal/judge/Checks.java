package org.copos.core.internal.judge;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The outcomes of some checks, and what they took on trust. Each method returns a longer copy. */
public record Checks(List<Item> items, List<String> assumptions) {
    public static final Checks NONE = new Checks(List.of(), List.of());

    /** How one check ended. */
    public enum Outcome {
        PASSED,
        FAILED,
        UNCONFIRMED
    }

    /** One claim, with a sentence on the figures and the tolerance. */
    public record Item(String name, Outcome outcome, String detail) {}

    public Checks and(String name, boolean passed, String detail) {
        return and(name, passed ? Outcome.PASSED : Outcome.FAILED, detail);
    }

    public Checks and(String name, Outcome outcome, String detail) {
        return and(new Checks(List.of(new Item(name, outcome, detail)), List.of()));
    }

    public Checks and(Checks more) {
        return new Checks(
                Stream.concat(items.stream(), more.items.stream()).toList(),
                Stream.concat(assumptions.stream(), more.assumptions.stream())
                        .distinct()
                        .toList());
    }

    public Checks assuming(String clause) {
        return and(new Checks(List.of(), List.of(clause)));
    }

    public boolean refuted() {
        return items.stream().anyMatch(item -> item.outcome == Outcome.FAILED);
    }

    /** The first check that did not pass. */
    public Optional<Item> doubt() {
        return items.stream().filter(item -> item.outcome != Outcome.PASSED).findFirst();
    }
}
