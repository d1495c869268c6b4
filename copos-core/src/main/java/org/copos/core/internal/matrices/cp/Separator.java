package org.copos.core.internal.matrices.cp;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.core.internal.matrices.exact.Fractions;
import org.copos.core.internal.matrices.exact.Point;

/**
 * A matrix X with ⟨C, X⟩ &lt; 0, confirmed exactly. Nothing is known yet of whether it is copositive.
 *
 * @param margin ⟨C, X⟩ stays negative while each entry of C changes by less than this share of itself
 */
public record Separator(ExactMatrix matrix, double margin) {
    private static final Rational MARGIN = Rational.of(BigDecimal.valueOf(Tolerances.RESIDUAL));

    /** Integers with more bits than this are scaled down, to stay within the range of a double. */
    private static final int MAX_BITS = 900;

    /**
     * The matrix X with these entries on these rows, in lowest integers, if ⟨C, X⟩ stays negative however each entry of
     * C changes by the relative margin.
     */
    static Optional<Separator> of(ExactMatrix target, int[] rows, ExactMatrix.Entries entries) {
        int size = rows.length;
        List<Rational> cells = new ArrayList<>();
        Rational gains = Rational.ZERO;
        Rational losses = Rational.ZERO;
        for (int j = 0; j < size; j++) {
            for (int i = 0; i <= j; i++) {
                Rational entry = entries.at(i, j);
                Rational term = entry.multiply(target.get(rows[i], rows[j])).multiply(Rational.of(i == j ? 1 : 2));
                gains = term.signum() < 0 ? gains.subtract(term) : gains;
                losses = term.signum() > 0 ? losses.add(term) : losses;
                cells.add(entry);
            }
        }
        if (gains.subtract(losses).compareTo(MARGIN.multiply(gains.add(losses))) <= 0) {
            return Optional.empty();
        }
        List<Rational> integers =
                Point.of(IntStream.range(0, cells.size()).toArray(), cells).dense(cells.size());
        int bits = integers.stream().mapToInt(Fractions::exponent).max().orElseThrow();
        Rational shrink = Fractions.powerOfTwo(Math.min(0, MAX_BITS - bits));
        return Optional.of(new Separator(
                embedded(
                        target.order(),
                        rows,
                        (i, j) -> integers.get(j * (j + 1) / 2 + i).multiply(shrink)),
                gains.subtract(losses).divide(gains.add(losses)).doubleValue()));
    }

    private static ExactMatrix embedded(int order, int[] rows, ExactMatrix.Entries entries) {
        ExactMatrix local = ExactMatrix.of(rows.length, entries);
        int[] places = new int[order];
        Arrays.fill(places, -1);
        for (int i = 0; i < rows.length; i++) {
            places[rows[i]] = i;
        }
        SymmetricMatrix.SparseBuilder rounded = SymmetricMatrix.sparse(order);
        local.rounded().forEachNonzero((i, j, value) -> rounded.add(rows[i], rows[j], value));
        return ExactMatrix.lazy(
                rounded.build(),
                (i, j) -> places[i] < 0 || places[j] < 0 ? Rational.ZERO : local.get(places[i], places[j]));
    }
}
