package org.copos.check.rules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.problem.ExactProgram;

/** A block of a program, and its cone. The cone's forms are the coordinates, the rows of −G, and the rows of B. */
public final class ProgramBlock {
    private final int order;
    private final List<ExactProgram.Entry> entries;

    /** The entries' values, times the denominator. */
    private final BigInteger[] values;

    private final BigInteger denominator;
    private final List<List<Rational>> forms = new ArrayList<>();
    private final int firstEquality;
    private final int[][] pairs;
    private final boolean[] orthant;

    /** At the first coordinate of each Lorentz factor, its length. Elsewhere 0. */
    private final int[] lorentz;

    /** Refuses a cone with a factor that is not an orthant, a Lorentz cone or free. */
    public ProgramBlock(ExactProgram program, int index) {
        Cone cone = program.rounded().constraints().get(index).cone();
        ExactProgram.BlockData data = program.blocks().get(index);
        order = cone.dimension();
        entries = data.entries();
        denominator = entries.stream().map(each -> each.value().denominator()).reduce(BigInteger.ONE, Exact::lcm);
        values = entries.stream()
                .map(each -> Exact.times(each.value(), denominator))
                .toArray(BigInteger[]::new);
        IntStream.range(0, order)
                .forEach(i -> forms.add(IntStream.range(0, order)
                        .mapToObj(j -> i == j ? Rational.ONE : Rational.ZERO)
                        .toList()));
        data.inequalities()
                .forEach(row -> forms.add(row.stream().map(Rational::negate).toList()));
        firstEquality = forms.size();
        forms.addAll(data.equalities());
        PolyhedralCone on = cone instanceof ConeSection section
                ? section.rows()
                : cone instanceof PolyhedralCone cut ? cut : PolyhedralCone.of(order);
        if (on.equalities().length != data.equalities().size()
                || on.inequalities().length != data.inequalities().size()) {
            throw new InvalidInputException("a proof needs every row of a cone in fractions");
        }
        pairs = on.complementary();
        orthant = new boolean[order];
        lorentz = new int[order];
        int start = 0;
        for (String factor : cone.name().split(",", -1)) {
            if (!factor.matches("(orthant|polyhedral|lorentz|free|space):[1-9][0-9]{0,8}")) {
                throw new InvalidInputException("proofs take orthant, lorentz and free factors, not " + factor);
            }
            int length = Integer.parseInt(factor.substring(factor.indexOf(':') + 1));
            Arrays.fill(orthant, start, start + length, factor.matches("(orthant|polyhedral).*"));
            lorentz[start] = factor.startsWith("lorentz") ? length : 0;
            start += length;
        }
    }

    public int order() {
        return order;
    }

    public int formCount() {
        return forms.size();
    }

    /** Whether every coordinate is nonnegative. */
    public boolean isWithinOrthant() {
        return IntStream.range(0, order).allMatch(i -> orthant[i]);
    }

    /** Whether a point lies in the cone. */
    public boolean contains(BigInteger[] point) {
        return inFactors(point, false)
                && Stream.of(pairs).allMatch(pair -> point[pair[0]].signum() * point[pair[1]].signum() == 0)
                && IntStream.range(order, forms.size()).allMatch(k -> {
                    int sign = Exact.dot(forms.get(k)::get, point).signum();
                    return sign == 0 || (sign > 0 && k < firstEquality);
                });
    }

    /** Whether the first entries lie in the product of the factors, or in its dual, where a free one is 0. */
    private boolean inFactors(BigInteger[] v, boolean dual) {
        for (int i = 0; i < order; i += Math.max(1, lorentz[i])) {
            BigInteger tail = BigInteger.ZERO;
            for (int j = i + 1; j < i + lorentz[i]; j++) {
                tail = tail.add(v[j].pow(2));
            }
            if (isNonnegative(i) ? v[i].signum() < 0 || v[i].pow(2).compareTo(tail) < 0 : dual && v[i].signum() != 0) {
                return false;
            }
        }
        return true;
    }

    private boolean isNonnegative(int form) {
        return form >= order || orthant[form] || lorentz[form] > 0;
    }

    /** δᵀA_iδ by variable, and δᵀA0δ at −1. A zero may be left out. */
    public Map<Integer, Rational> valuesAt(BigInteger[] point) {
        Map<Integer, BigInteger> sums = new HashMap<>();
        for (int k = 0; k < values.length; k++) {
            ExactProgram.Entry entry = entries.get(k);
            if (point[entry.row()].signum() != 0 && point[entry.column()].signum() != 0) {
                BigInteger product = point[entry.row()].multiply(point[entry.column()]);
                int doubled = entry.row() == entry.column() ? 0 : 1;
                sums.merge(entry.variable(), product.multiply(values[k]).shiftLeft(doubled), BigInteger::add);
            }
        }
        Map<Integer, Rational> fractions = new HashMap<>();
        sums.forEach((variable, sum) -> fractions.put(variable, Rational.of(sum, denominator)));
        return fractions;
    }

    /** A0 + Σ x_i A_i for x = numerators / common. For a ray, A0 is left out. */
    public Remainder slackAt(BigInteger[] numerators, BigInteger common, boolean ray) {
        BigInteger[][] sums = new BigInteger[order][order];
        Stream.of(sums).forEach(row -> Arrays.fill(row, BigInteger.ZERO));
        for (int k = 0; k < values.length; k++) {
            ExactProgram.Entry entry = entries.get(k);
            BigInteger x = entry.variable() >= 0 ? numerators[entry.variable()] : ray ? BigInteger.ZERO : common;
            sums[entry.row()][entry.column()] = sums[entry.row()][entry.column()].add(x.multiply(values[k]));
            sums[entry.column()][entry.row()] = sums[entry.row()][entry.column()];
        }
        return new Remainder(Stream.of(sums)
                .map(row -> Stream.of(row)
                        .map(sum -> Rational.of(sum, common.multiply(denominator)))
                        .toArray(Rational[]::new))
                .toArray(Rational[][]::new));
    }

    /** A slack matrix less forms that are nonnegative on the cone. If it is copositive there, so is the slack. */
    public final class Remainder {
        private final Rational[][] matrix;

        private Remainder(Rational[][] matrix) {
            this.matrix = matrix;
        }

        /** Lemma 14: subtracts f_a · Σ v_b f_b / common. False if that may be negative on the cone. */
        public boolean subtractProduct(int a, BigInteger[] v, BigInteger common) {
            BigInteger[] felt = v.clone();
            Arrays.fill(felt, firstEquality, felt.length, BigInteger.ZERO);
            boolean vanishes = a >= firstEquality;
            for (int[] pair : pairs) {
                vanishes |= pair[0] == a && pair[1] == a;
                if (pair[0] == a || pair[1] == a) {
                    felt[pair[0] + pair[1] - a] = BigInteger.ZERO;
                }
            }
            for (int j = 0; j < order; j++) {
                int column = j;
                Rational half = Exact.dot(b -> forms.get(b).get(column), v).divide(Rational.of(common.shiftLeft(1)));
                for (int i = 0; i < order && half.signum() != 0; i++) {
                    if (forms.get(a).get(i).signum() != 0) {
                        Rational term = forms.get(a).get(i).multiply(half);
                        matrix[i][j] = matrix[i][j].subtract(term);
                        matrix[j][i] = matrix[j][i].subtract(term);
                    }
                }
            }
            return vanishes
                    || Stream.of(felt).allMatch(entry -> entry.signum() == 0)
                    || (isNonnegative(a)
                            && inFactors(felt, true)
                            && Stream.of(felt).skip(order).allMatch(entry -> entry.signum() >= 0));
        }

        /** Subtracts λ(t² − ‖w‖²) for the Lorentz factor whose t is this coordinate. False if none is, or λ &lt; 0. */
        public boolean subtractSquares(int head, Rational weight) {
            for (int i = head; i < head + lorentz[head]; i++) {
                matrix[i][i] = i == head ? matrix[i][i].subtract(weight) : matrix[i][i].add(weight);
            }
            return lorentz[head] > 0 && weight.signum() >= 0;
        }

        public boolean isSemidefinite(StopSignal stop) {
            return Exact.leastEigenvalueSign(
                            (i, j) -> matrix[i][j], IntStream.range(0, order).toArray(), stop)
                    >= 0;
        }

        public Rational at(int row, int column) {
            return matrix[row][column];
        }

        /**
         * Lemma 15: the form in δ and slacks s, plus the penalty times ‖Gδ + s‖² + ‖Bδ‖² + 2 Σ δ_i δ_j over the pairs.
         * The penalty vanishes on the cone, at s = −Gδ.
         */
        public ExactMatrix penalised(Rational penalty) {
            return ExactMatrix.of(firstEquality, (i, j) -> {
                Rational sum = Rational.of(Stream.of(pairs)
                        .mapToInt(
                                pair -> (pair[0] == i && pair[1] == j ? 1 : 0) + (pair[0] == j && pair[1] == i ? 1 : 0))
                        .sum());
                for (int k = order; k < forms.size(); k++) {
                    sum = sum.add(residual(k, i).multiply(residual(k, j)));
                }
                return sum.multiply(penalty).add(i < order && j < order ? matrix[i][j] : Rational.ZERO);
            });
        }

        /** The coefficient of a coordinate or a slack in a form less its own slack. */
        private Rational residual(int form, int place) {
            return place < order ? forms.get(form).get(place) : Rational.of(place == form ? -1 : 0);
        }
    }
}
