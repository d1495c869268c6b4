package org.copos.core.qp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.judge.qp.ExactEnumeration;
import org.copos.core.internal.judge.qp.ExactProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded programs against exact enumeration. {@code -Dcopos.seeds=4200} makes it 50,400 programs each way. */
public class SweepTest {
    private static final Settings SETTINGS = Settings.defaults().withThreads(1).withPlugins(Plugins.discover());
    private static final int SEEDS = Integer.getInteger("copos.seeds", 30);

    /** Without the search of faces, these small programs go to the oracle, as larger ones do. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void makesNoFalseClaim(boolean withFaces) {
        Settings settings = withFaces ? SETTINGS : SETTINGS.withoutStages("faces");
        int open = 0;
        for (Family family : Family.values()) {
            for (int seed = 0; seed < SEEDS; seed++) {
                QuadraticProgram program = family.program(seed, 4);
                QpResult result = QuadraticProgramming.solve(program, settings);
                assertEquals("", fault(program, result), family + " " + seed + ": " + result);
                open += result.status().isAnswer() ? 0 : 1;
            }
        }
        assertTrue(open <= (withFaces ? 0.01 : 0.2) * SEEDS * Family.values().length, open + " stayed open");
    }

    /** Side by side, small programs make one that is too large for enumeration, and whose optimum is their sum. */
    @Test
    void makesNoFalseClaimOnLargerPrograms() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Joined joined = Joined.of(seed, 3);
            assertEquals("", joined.fault(QuadraticProgramming.solve(joined.program(), SETTINGS)), "seed " + seed);
        }
    }

    /** Programs of one family that have a minimum, in separate variables. */
    public record Joined(QuadraticProgram program, double minimum, double absoluteSum) {
        public static Joined of(int seed, int count) {
            Family family = Family.values()[seed % Family.values().length];
            List<QuadraticProgram> parts = LongStream.iterate(1000L * seed, next -> next + 1)
                    .mapToObj(next -> family.program(next, 4))
                    .filter(part -> !part.maximizes() && part.constant() == 0 == (family != Family.CONSTANT))
                    .filter(part -> Double.isFinite(optimum(ExactProgram.inBinary(part))))
                    .limit(count)
                    .toList();
            int size = parts.stream().mapToInt(QuadraticProgram::variables).sum();
            SymmetricMatrix.SparseBuilder form = SymmetricMatrix.sparse(size);
            int[] starts = new int[count + 1];
            for (int k = 0; k < count; k++) {
                int start = starts[k];
                starts[k + 1] = start + parts.get(k).variables();
                parts.get(k).quadratic().forEachNonzero((i, j, value) -> form.add(start + i, start + j, value));
            }
            Function<Function<QuadraticProgram, double[]>, double[]> all = field ->
                    parts.stream().map(field).flatMapToDouble(DoubleStream::of).toArray();
            QuadraticProgram.Builder builder = QuadraticProgram.minimize(form.build())
                    .linear(all.apply(QuadraticProgram::linear))
                    .constant(parts.stream()
                            .mapToDouble(QuadraticProgram::constant)
                            .sum())
                    .lower(all.apply(QuadraticProgram::lower))
                    .upper(all.apply(QuadraticProgram::upper));
            for (int k = 0; k < count; k++) {
                int start = starts[k];
                builder.binary(
                        IntStream.of(parts.get(k).binary()).map(j -> start + j).toArray());
                builder.integer(
                        IntStream.of(parts.get(k).integer()).map(j -> start + j).toArray());
                for (LinearConstraint row : parts.get(k).constraints()) {
                    double[] entries = new double[size];
                    System.arraycopy(row.coefficients(), 0, entries, start, row.dimension());
                    builder.subjectTo(LinearConstraint.between(row.lower(), entries, row.upper()));
                }
            }
            double[] minima = parts.stream()
                    .mapToDouble(part -> optimum(ExactProgram.inBinary(part)))
                    .toArray();
            double constants = parts.stream()
                    .mapToDouble(part -> Math.abs(part.constant()))
                    .sum();
            return new Joined(
                    builder.build(),
                    DoubleStream.of(minima).sum(),
                    DoubleStream.of(minima).map(Math::abs).sum() + 1e-5 * constants);
        }

        public String fault(QpResult result) {
            boolean isRight = result.status() != Status.INFEASIBLE
                    && result.status() != Status.UNBOUNDED
                    && result.x().map(x -> isFeasible(program, x)).orElse(true)
                    && !(result.lowerBound().orElse(minimum) > minimum + 1e-10 * absoluteSum)
                    && !(result.status() == Status.SOLVED
                            && result.objective().orElseThrow()
                                    > minimum + 1e-6 * absoluteSum + 1e-8 * smallest(program));
            return isRight ? "" : result + ", but the minimum is " + minimum;
        }
    }

    /** What is false in a result, or nothing. The data may be read in binary or in decimals. */
    public static String fault(QuadraticProgram program, QpResult result) {
        int sign = program.maximizes() ? -1 : 1;
        double binary = sign * optimum(ExactProgram.inBinary(program));
        double objective = sign * result.objective().orElse(Double.NaN);
        double bound = sign * (sign > 0 ? result.lowerBound() : result.upperBound()).orElse(Double.NaN);
        if (result.status() == Status.INFEASIBLE) {
            double least = Math.min(binary, sign * optimum(ExactProgram.inDecimals(program)));
            return least == Double.POSITIVE_INFINITY ? "" : "there is a point of cost " + least;
        } else if (result.x().isPresent() && !isFeasible(program, result.x().orElseThrow())) {
            return "x is not feasible";
        } else if (result.status() == Status.UNBOUNDED) {
            return !Double.isFinite(binary)
                            || sign * optimum(ExactProgram.inDecimals(program)) == Double.NEGATIVE_INFINITY
                    ? ""
                    : "the least cost is " + binary;
        } else if (bound
                > binary
                        + 1e-10 * Math.min(Math.abs(binary), Math.abs(binary - sign * program.constant()))
                        + Math.ulp(bound)) {
            return "the bound is above the least cost " + binary;
        }
        return result.status() == Status.SOLVED
                        && objective > binary + 1e-6 * Math.abs(binary) + 1e-8 * smallest(program)
                ? "the least cost is " + binary
                : "";
    }

    private static double optimum(ExactProgram program) {
        return ExactEnumeration.optimum(program, StopSignal.never()).orElseThrow();
    }

    /** The objective's smallest term at the upper bounds, or at 1 where those are larger. */
    private static double smallest(QuadraticProgram program) {
        DoubleStream.Builder terms = DoubleStream.builder();
        double[] sizes =
                DoubleStream.of(program.upper()).map(end -> Math.min(1, end)).toArray();
        program.quadratic().forEachNonzero((i, j, value) -> terms.add(value * sizes[i] * sizes[j]));
        IntStream.range(0, sizes.length).forEach(j -> terms.add(program.linear()[j] * sizes[j]));
        return terms.build().map(Math::abs).filter(term -> term > 0).min().orElse(0);
    }

    /** In exact arithmetic, to twelve digits of the continuous terms and to the last bits of the others. */
    private static boolean isFeasible(QuadraticProgram program, double[] x) {
        BitSet whole = new BitSet();
        IntStream.concat(IntStream.of(program.binary()), IntStream.of(program.integer()))
                .forEach(whole::set);
        for (LinearConstraint row : program.constraints()) {
            BigDecimal value = BigDecimal.ZERO;
            double allowed = 0;
            for (int j : row.variables()) {
                value = value.add(new BigDecimal(row.coefficients()[j]).multiply(new BigDecimal(x[j])));
                allowed += (whole.get(j) ? 1e-15 : 1e-12) * Math.abs(row.coefficients()[j] * x[j]);
            }
            if ((Double.isFinite(row.upper())
                            && value.subtract(new BigDecimal(row.upper())).doubleValue() > allowed)
                    || (Double.isFinite(row.lower())
                            && new BigDecimal(row.lower()).subtract(value).doubleValue() > allowed)) {
                return false;
            }
        }
        return whole.stream().allMatch(j -> x[j] == Math.rint(x[j]))
                && IntStream.range(0, x.length).allMatch(j -> program.lower()[j] <= x[j] && x[j] <= program.upper()[j]);
    }
}
