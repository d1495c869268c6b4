package org.copos.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A constraint that a {@link Model} holds. Keep it to ask a {@link Solution} for its multiplier or its factor. */
public final class Constraint {
    /** Mirrored numbers may differ by this share of the largest, as in a problem file. */
    private static final double ASYMMETRY = 1e-12;

    /** What is asked of the expression. */
    enum Kind {
        ZERO,
        NONPOSITIVE,
        SEMIDEFINITE,
        COPOSITIVE,
        COMPLETELY_POSITIVE
    }

    /** One entry of the expression, with its place. */
    record Entry(int row, int column, Affine value) {}

    final Kind kind;
    final Expression expression;
    private final @Nullable Cone cone;
    private final boolean symmetric;

    private Constraint(Kind kind, Expression expression, @Nullable Cone cone, boolean symmetric) {
        this.kind = kind;
        this.expression = expression;
        this.cone = cone;
        this.symmetric = symmetric;
    }

    static Constraint linear(Kind kind, Expression expression) {
        boolean square = expression.rowCount() == expression.columnCount();
        return new Constraint(kind, expression, null, square && asymmetricEntry(expression, 0, 0) == null);
    }

    /** Over the whole space, copositive and completely positive both mean semidefinite. */
    static Constraint conic(Kind kind, Expression matrix, Cone cone) {
        if (cone.dimension() != matrix.rowCount()) {
            throw new InvalidInputException(
                    "the cone has dimension " + cone.dimension() + ", but the matrix has order " + matrix.rowCount());
        }
        double constants =
                matrix.entries().mapToDouble(entry -> Math.abs(entry.constant)).reduce(0, Math::max);
        double weights = matrix.entries().mapToDouble(Affine::largestWeight).reduce(0, Math::max);
        Entry odd = asymmetricEntry(matrix, ASYMMETRY * constants, ASYMMETRY * weights);
        if (odd != null) {
            throw new InvalidInputException("the matrix is not symmetric at row " + odd.row() + " and column "
                    + odd.column() + "; its symmetricPart() has the same quadratic form");
        }
        return new Constraint(cone.isWholeSpace() ? Kind.SEMIDEFINITE : kind, matrix, cone, true);
    }

    private static @Nullable Entry asymmetricEntry(Expression matrix, double inConstant, double inWeight) {
        for (int i = 0; i < matrix.rowCount(); i++) {
            for (int j = i + 1; j < matrix.rowCount(); j++) {
                Affine difference = matrix.at(i, j).plus(-1, matrix.at(j, i));
                if (Math.abs(difference.constant) > inConstant || difference.largestWeight() > inWeight) {
                    return new Entry(i, j, difference);
                }
            }
        }
        return null;
    }

    boolean isLinear() {
        return cone == null;
    }

    Cone cone() {
        return Objects.requireNonNull(cone);
    }

    /** The entries row by row. Of a symmetric matrix they are the upper triangle, since the rest would repeat it. */
    List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < expression.rowCount(); i++) {
            for (int j = symmetric ? i : 0; j < expression.columnCount(); j++) {
                entries.add(new Entry(i, j, expression.at(i, j)));
            }
        }
        return entries;
    }

    /** The Y for which ⟨Y, expression⟩ weighs the {@link #entries} by the multipliers from {@code first} on. */
    Expression multiplier(double[] multipliers, int first) {
        int columns = expression.columnCount();
        return Expression.of(
                expression.rowCount(),
                columns,
                (i, j) -> symmetric
                        ? multipliers[first + Triangle.place(columns, i, j)] / (i == j ? 1 : 2)
                        : multipliers[first + i * columns + j]);
    }
}
