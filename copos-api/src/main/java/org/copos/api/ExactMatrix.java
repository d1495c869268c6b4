package org.copos.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A symmetric matrix of fractions, for verdicts about a matrix exactly as it was written. */
public final class ExactMatrix {
    private final SymmetricMatrix rounded;
    private final Entries entries;

    /** Gives the entry in a row and column, with row ≤ column. */
    @FunctionalInterface
    public interface Entries {
        Rational at(int row, int column);
    }

    private ExactMatrix(SymmetricMatrix rounded, Entries entries) {
        this.rounded = rounded;
        this.entries = entries;
    }

    /** The exact binary values of a floating-point matrix. */
    public static ExactMatrix of(SymmetricMatrix matrix) {
        return new ExactMatrix(matrix, (i, j) -> Rational.ofBinary(matrix.get(i, j)));
    }

    /** A matrix whose entries are asked for once each and kept. They must not overflow a double. */
    public static ExactMatrix of(int order, Entries entries) {
        List<Rational> upper = new ArrayList<>();
        SymmetricMatrix rounded = SymmetricMatrix.of(order, (i, j) -> {
            Rational entry = entries.at(i, j);
            upper.add(entry);
            return entry.doubleValue();
        });
        return new ExactMatrix(rounded, (i, j) -> upper.get((int) (i * (2L * order - i - 1) / 2 + j)));
    }

    /**
     * A matrix whose fractions are made on demand, for one too large to keep them. {@code entries} must be pure and
     * thread-safe, and each entry of {@code rounded} within one unit in the last place of its fraction.
     */
    public static ExactMatrix lazy(SymmetricMatrix rounded, Entries entries) {
        return new ExactMatrix(rounded, entries);
    }

    public int order() {
        return rounded.order();
    }

    public Rational get(int row, int column) {
        Objects.checkIndex(row, order());
        Objects.checkIndex(column, order());
        return entries.at(Math.min(row, column), Math.max(row, column));
    }

    /** The matrix in doubles, each within one unit in the last place. A tiny nonzero entry may be 0 there. */
    public SymmetricMatrix rounded() {
        return rounded;
    }
}
