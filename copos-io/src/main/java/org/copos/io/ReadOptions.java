package org.copos.io;

import java.util.Optional;
import org.copos.io.internal.content.Choices;
import org.copos.io.internal.content.Symmetry;

/** Settles what a file leaves open. Immutable. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS =
            new ReadOptions(Optional.empty(), Optional.empty(), Optional.empty(), true);

    private final Optional<String> variable;
    private final Optional<Symmetrize> symmetrize;
    private final Optional<DecimalMark> decimalMark;
    private final boolean exact;

    private ReadOptions(
            Optional<String> variable,
            Optional<Symmetrize> symmetrize,
            Optional<DecimalMark> decimalMark,
            boolean exact) {
        this.variable = variable;
        this.symmetrize = symmetrize;
        this.decimalMark = decimalMark;
        this.exact = exact;
    }

    /** Keeps exact entries, and refuses a file that is ambiguous. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Picks one variable of a .mat, .npz or JSON file; {@code a.b} is the field b of a. Other formats have none. */
    public ReadOptions withVariable(String name) {
        return new ReadOptions(Optional.of(name), symmetrize, decimalMark, exact);
    }

    public ReadOptions withSymmetrize(Symmetrize rule) {
        return new ReadOptions(variable, Optional.of(rule), decimalMark, exact);
    }

    /** Says whether 1,234 in a table is a little over one, or over a thousand. */
    public ReadOptions withDecimalMark(DecimalMark mark) {
        return new ReadOptions(variable, symmetrize, Optional.of(mark), exact);
    }

    /** False saves time and memory where {@link MatrixInput#exact} will not be called. */
    public ReadOptions withExact(boolean keep) {
        return new ReadOptions(variable, symmetrize, decimalMark, keep);
    }

    public Optional<String> variable() {
        return variable;
    }

    public Optional<Symmetrize> symmetrize() {
        return symmetrize;
    }

    public Optional<DecimalMark> decimalMark() {
        return decimalMark;
    }

    public boolean exact() {
        return exact;
    }

    Choices choices() {
        return new Choices(
                variable,
                symmetrize.map(rule -> Symmetry.Rule.valueOf(rule.name())),
                decimalMark.map(mark -> mark == DecimalMark.POINT ? '.' : ','),
                exact);
    }
}
