package org.copos.core.internal.judge.qp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.problem.LinearConstraint;

/**
 * Proves that the linear relaxation Gx ≤ h, bounds included, has no point, by multipliers y ≥ 0 with Gᵀy = 0 and
 * hᵀy &lt; 0. The simplex method finds them in integers, under Bland's rule.
 */
public final class Farkas {
    private static final long MOST_ENTRIES = 300_000;

    /** In products of two words, which come to a few seconds. */
    private static final double MOST_WORK = 1e9;

    private Farkas() {}

    /** False if there are no such multipliers, or they were not found within the work allowed. */
    public static boolean provesInfeasible(ExactProgram exact, StopSignal stop) {
        int size = exact.variables;
        if ((size + 2L) * (size + exact.program.constraints().size()) > MOST_ENTRIES) {
            return false;
        }
        List<LinearConstraint> constraints = new ArrayList<>(exact.program.constraints());
        for (int j = 0; j < size; j++) {
            constraints.add(LinearConstraint.between(exact.lower[j], size, Map.of(j, 1.0), Double.POSITIVE_INFINITY));
            constraints.add(LinearConstraint.between(Double.NEGATIVE_INFINITY, size, Map.of(j, 1.0), exact.upper[j]));
        }
        List<BigInteger[]> rows = exact.inequalities(constraints);
        BigInteger[] y = multipliers(rows, size, stop);
        return Arrays.stream(y).allMatch(weight -> weight.signum() >= 0)
                && IntStream.rangeClosed(0, size).allMatch(j -> {
                    BigInteger sum = IntStream.range(0, y.length)
                            .mapToObj(i -> y[i].multiply(rows.get(i)[j]))
                            .reduce(BigInteger.ZERO, BigInteger::add);
                    return sum.signum() == (j < size ? 0 : -1);
                });
    }

    /** Minimises hᵀy over the cone of y ≥ 0 with Gᵀy = 0. Every pivot is degenerate, and an unblocked edge is y. */
    private static BigInteger[] multipliers(List<BigInteger[]> rows, int size, StopSignal stop) {
        int count = rows.size();
        BigInteger[][] table = new BigInteger[size + 1][];
        Arrays.setAll(table, j -> rows.stream().map(row -> row[j]).toArray(BigInteger[]::new));
        BigInteger[] y = new BigInteger[count];
        Arrays.fill(y, BigInteger.ZERO);
        int[] basic = new int[size];
        BigInteger scale = BigInteger.ONE;
        double work = 0;
        for (int step = 0; work < MOST_WORK && !stop.isRaised(); step++) {
            int sign = scale.signum();
            int row = step;
            int column;
            if (step < size) {
                // The first basis takes bounds where it can, as they come last and cost no fill.
                column = count - 1;
                while (column >= 0 && table[row][column].signum() == 0) {
                    column--;
                }
            } else {
                column = IntStream.range(0, count)
                        .filter(k -> table[size][k].signum() == -sign)
                        .findFirst()
                        .orElse(-1);
                if (column < 0) {
                    break;
                }
                row = -1;
                for (int j = 0; j < size; j++) {
                    row = table[j][column].signum() == sign && (row < 0 || basic[j] < basic[row]) ? j : row;
                }
            }
            if (row < 0) {
                y[column] = scale.abs();
                for (int j = 0; j < size; j++) {
                    if (basic[j] >= 0) {
                        y[basic[j]] = table[j][column].abs();
                    }
                }
                break;
            }
            basic[row] = column;
            if (column >= 0) {
                ExactProgram.pivot(table, row, column, 0, scale);
                scale = table[row][column];
                work += (size + 1.0) * count * (10 + Math.pow(scale.bitLength() / 32.0, 2));
            }
        }
        return y;
    }
}
