package org.copos.core.qp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;

/** Kinds of small programs that are hard on floating point. Each changes a seeded program in small integers. */
public enum Family {
    PLAIN {
        @Override
        void change(Draft draft) {}
    },
    /** A row that a binary switches, with M/|a| up to 1e10, written in each of three ways. */
    BIG_M {
        @Override
        void change(Draft d) {
            for (int count = 1 + d.random.nextInt(2); count > 0; count--) {
                int y = d.random.nextInt(Math.min(2, d.size - 1));
                d.makeWhole(y, 0, 1);
                double small = d.power(-4, 0);
                double big = d.digits(d.power(2, 6));
                double[] row = new double[d.size];
                Arrays.setAll(row, j -> d.random.nextInt(-2, 6) * small);
                double cap = d.digits(small * d.random.nextDouble(-1, 4));
                int way = d.random.nextInt(3);
                row[y] = way == 0 ? -big : big;
                d.add(way == 2 ? big + cap : -INFINITY, row, way == 0 ? cap : big + cap);
                if (d.random.nextInt(3) == 0) {
                    double[] forcing = new double[d.size];
                    forcing[y] = 1;
                    forcing[0] = 1;
                    d.add(1, forcing, INFINITY);
                }
            }
        }
    },
    /** Bounds up to 1e15, often with a convex objective, whose optimum is then far inside. */
    LOOSE_BOUNDS {
        @Override
        void change(Draft d) {
            double big = d.power(4, 15);
            d.continuous().filter(j -> d.random.nextInt(4) > 0).forEach(j -> {
                d.upper[j] = big;
                d.lower[j] = d.random.nextInt(3) == 0 ? -big : d.lower[j];
            });
        }
    },
    NO_BOUNDS {
        @Override
        void change(Draft d) {
            d.continuous().filter(j -> d.random.nextInt(4) > 0).forEach(j -> {
                d.upper[j] = INFINITY;
                d.lower[j] = d.random.nextInt(3) == 0 ? -INFINITY : d.lower[j];
            });
        }
    },
    /** Each entry of the rows and the costs has its own size, across ten orders of magnitude. */
    WIDE_ENTRIES {
        @Override
        void change(Draft d) {
            d.continuous().forEach(j -> d.upper[j] = d.upper[j] * d.power(0, 5));
            Arrays.setAll(d.linear, j -> d.digits(d.random.nextDouble(-9, 9) * d.power(-5, 5)));
            for (int count = 1 + d.random.nextInt(2); count > 0; count--) {
                double[] row = new double[d.size];
                Arrays.setAll(
                        row, j -> d.random.nextInt(5) == 0 ? 0 : d.digits(d.random.nextDouble(-9, 9) * d.power(-5, 5)));
                d.addThroughPoint(row);
            }
        }
    },
    /** Equations that alone bound the variables, each through the one before. */
    CHAIN {
        @Override
        void change(Draft d) {
            int[] links = d.continuous().toArray();
            d.rows.clear();
            for (int k = 0; k < links.length; k++) {
                d.upper[links[k]] = INFINITY;
                double[] row = new double[d.size];
                row[links[k]] = d.random.nextInt(1, 50);
                if (k > 0) {
                    row[links[k - 1]] = -d.random.nextInt(1, 50);
                } else if (links.length > 1 && d.random.nextBoolean()) {
                    row[links[++k]] = 1;
                    d.upper[links[k]] = INFINITY;
                }
                double side = d.rows.isEmpty() ? d.power(3, 9) : d.random.nextInt(-2, 3);
                d.add(side, row, side);
            }
        }
    },
    /** The optimum is moved far from 0, and a constant cancels the large objective or dwarfs it. */
    CONSTANT {
        @Override
        void change(Draft d) {
            double[] shift = new double[d.size];
            d.continuous().forEach(j -> shift[j] = Math.rint(d.random.nextDouble() * d.power(3, 6)));
            double[] gradient = SymmetricMatrix.of(d.quadratic).times(shift);
            d.constant = Vectors.dot(gradient, shift) - Vectors.dot(d.linear, shift);
            d.constant += d.random.nextBoolean() ? 0 : d.power(6, 15);
            for (int j = 0; j < d.size; j++) {
                d.linear[j] -= 2 * gradient[j];
                d.lower[j] += d.random.nextBoolean() ? shift[j] : 0;
                d.upper[j] += shift[j];
                d.point[j] += shift[j];
            }
            d.rows.replaceAll(row -> LinearConstraint.between(
                    row.lower() + row.valueAt(shift), row.coefficients(), row.upper() + row.valueAt(shift)));
        }
    },
    INTEGERS {
        @Override
        void change(Draft d) {
            for (int j = 0; j < 2; j++) {
                d.makeWhole(j, -d.random.nextInt(3), d.random.nextInt(1, 5));
            }
        }
    },
    /** Rows in decimals that meet in one point, as written though not in binary. */
    DEGENERATE {
        @Override
        void change(Draft d) {
            for (int count = 2 + d.random.nextInt(2); count > 0; count--) {
                double[] row = new double[d.size];
                Arrays.setAll(row, j -> d.random.nextInt(-9, 10) / 10.0);
                double value = d.decimalValue(row);
                d.add(d.random.nextInt(3) == 0 ? value : -INFINITY, row, value);
            }
        }
    },
    /** Two rows that agree to many digits, and leave a sliver between them. */
    NEARLY_PARALLEL {
        @Override
        void change(Draft d) {
            double[] row = d.integers(3);
            d.addThroughPoint(row);
            d.addThroughPoint(Vectors.plus(d.integers(2), -d.power(3, 10), row));
        }
    },
    /** One cost, or one square, that dwarfs the rest. */
    PENALTY {
        @Override
        void change(Draft d) {
            double weight = d.power(4, 10);
            double[] form = d.random.nextBoolean() ? d.integers(1) : new double[d.size];
            for (int i = 0; i < d.size; i++) {
                d.quadratic[i] = Vectors.plus(d.quadratic[i], weight * form[i], form);
            }
            d.linear[d.random.nextInt(d.size)] += d.random.nextBoolean() ? weight : 0;
        }
    },
    /** Other units for the variables, the rows and the objective. They are powers of two, so nothing else changes. */
    UNITS {
        @Override
        void change(Draft d) {
            double[] units = new double[d.size];
            Arrays.setAll(units, j -> d.whole[j] ? 1 : Math.scalb(1.0, d.random.nextInt(-25, 26)));
            double worth = Math.scalb(1.0, d.random.nextInt(-30, 31));
            for (int i = 0; i < d.size; i++) {
                for (int j = 0; j < d.size; j++) {
                    d.quadratic[i][j] *= worth * units[i] * units[j];
                }
                d.linear[i] *= worth * units[i];
                d.lower[i] /= units[i];
                d.upper[i] /= units[i];
            }
            d.rows.replaceAll(row -> {
                double factor = Math.scalb(1.0, d.random.nextInt(-25, 26));
                double[] entries = row.coefficients();
                Arrays.setAll(entries, j -> factor * entries[j] * units[j]);
                return LinearConstraint.between(factor * row.lower(), entries, factor * row.upper());
            });
        }
    };

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    abstract void change(Draft draft);

    /** A program of this kind. Every other one has one or two further kinds mixed in. */
    public QuadraticProgram program(long seed, int mostVariables) {
        Draft draft = new Draft(new SplittableRandom(seed * values().length + ordinal()), mostVariables);
        IntStream others = draft.random.ints(seed % 2 == 0 ? 0 : 1 + draft.random.nextInt(2), 0, values().length);
        for (int kind : IntStream.concat(others, IntStream.of(ordinal()))
                .distinct()
                .sorted()
                .toArray()) {
            values()[kind].change(draft);
        }
        return draft.build();
    }

    /** A program under construction, with a point that most of its rows admit. */
    static final class Draft {
        final SplittableRandom random;
        final int size;
        final double[][] quadratic;
        final double[] linear;
        final double[] lower;
        final double[] upper;
        final double[] point;
        final boolean[] whole;
        final List<LinearConstraint> rows = new ArrayList<>();
        double constant;

        Draft(SplittableRandom random, int mostVariables) {
            this.random = random;
            size = random.nextInt(2, mostVariables + 1);
            quadratic = randomForm().toArray();
            linear = integers(9);
            lower = new double[size];
            upper = random.ints(size, 1, 4).asDoubleStream().toArray();
            point = random.ints(size, 0, 11)
                    .mapToDouble(tenths -> tenths / 10.0)
                    .toArray();
            whole = new boolean[size];
            for (int j = random.nextBoolean() ? 0 : random.nextInt(size); j > 0; j--) {
                makeWhole(j - 1, 0, 1);
            }
            for (int count = random.nextInt(3); count > 0; count--) {
                double side = random.nextInt(-1, 4);
                add(random.nextInt(4) == 0 ? side : -INFINITY, integers(3), side);
            }
        }

        /** Indefinite, bilinear, zero, or a sum of squares, which may be singular or negated. */
        private SymmetricMatrix randomForm() {
            int kind = random.nextInt(8);
            double[][] factor = new double[kind == 4 ? 1 : size + 1][];
            Arrays.setAll(factor, k -> integers(2));
            return SymmetricMatrix.of(size, (i, j) -> switch (kind) {
                case 0, 1 -> random.nextInt(-9, 10);
                case 2 -> i == j ? 0 : random.nextInt(-3, 4) / 2.0;
                case 3 -> 0;
                default ->
                    (kind == 5 ? -1 : 1)
                            * Stream.of(factor)
                                    .mapToDouble(row -> row[i] * row[j])
                                    .sum();
            });
        }

        double[] integers(int most) {
            return random.ints(size, -most, most + 1).asDoubleStream().toArray();
        }

        double power(int least, int most) {
            return Double.parseDouble("1e" + random.nextInt(least, most + 1));
        }

        double digits(double value) {
            return new BigDecimal(value).round(new MathContext(2)).doubleValue();
        }

        IntStream continuous() {
            return IntStream.range(0, size).filter(j -> !whole[j]);
        }

        void makeWhole(int j, int least, int most) {
            whole[j] = true;
            lower[j] = least;
            upper[j] = most;
            point[j] = random.nextInt(2);
        }

        double decimalValue(double[] row) {
            return IntStream.range(0, size)
                    .mapToObj(j -> BigDecimal.valueOf(row[j]).multiply(BigDecimal.valueOf(point[j])))
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .doubleValue();
        }

        void add(double low, double[] row, double high) {
            rows.add(LinearConstraint.between(low, row, high));
        }

        void addThroughPoint(double[] row) {
            double value = decimalValue(row);
            int kind = random.nextInt(4);
            add(kind == 0 ? value : -INFINITY, row, kind < 2 ? value : value + power(-4, 1));
        }

        QuadraticProgram build() {
            int sign = random.nextInt(4) == 0 ? -1 : 1;
            SymmetricMatrix form = SymmetricMatrix.of(size, (i, j) -> sign * quadratic[i][j]);
            QuadraticProgram.Builder builder =
                    sign < 0 ? QuadraticProgram.maximize(form) : QuadraticProgram.minimize(form);
            rows.forEach(builder::subjectTo);
            return builder.linear(Vectors.scaled(sign, linear))
                    .constant(sign * constant)
                    .lower(lower)
                    .upper(upper)
                    .binary(IntStream.range(0, size)
                            .filter(j -> whole[j] && lower[j] == 0 && upper[j] == 1)
                            .toArray())
                    .integer(IntStream.range(0, size).filter(j -> whole[j]).toArray())
                    .build();
        }
    }
}
