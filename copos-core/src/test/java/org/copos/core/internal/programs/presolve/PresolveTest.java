package org.copos.core.internal.programs.presolve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Copos;
import org.copos.core.Cut;
import org.copos.core.Sets;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.programs.presolve.KnownOptima.Family;
import org.copos.core.internal.programs.presolve.KnownOptima.Known;
import org.copos.core.verify.SolveCheck;
import org.copos.numerics.Kernels;
import org.junit.jupiter.api.Test;

/** Each reformulation alone, by a round trip. */
class PresolveTest {
    private static Known known(Family family, int seed) {
        return KnownOptima.make(family, new Random(1000L * seed + 7));
    }

    private static Outcome at(double[] x) {
        Outcome outcome = new Outcome(Status.SOLVED, Evidence.NUMERICAL);
        outcome.x = x;
        return outcome;
    }

    /** The exponents of all entries in natural units, in rising order. */
    private static double[] sizes(CopositiveProgram program) {
        NaturalUnits units = NaturalUnits.of(program);
        List<Double> sizes = new ArrayList<>();
        for (Block block : Scaling.apply(program, units).problem().constraints()) {
            block.constant().forEachNonzero((i, j, value) -> sizes.add(Math.abs(value)));
            IntStream.of(block.variables())
                    .forEach(k -> block.coefficients()
                            .get(k)
                            .forEachNonzero((i, j, value) -> sizes.add(Math.abs(value) * units.variables()[k])));
        }
        return sizes.stream()
                .mapToDouble(size -> Math.log(size) / Math.log(2))
                .sorted()
                .toArray();
    }

    /** Three roundings to a power of two, and the blocks that are left as they are, make up the tolerance. */
    @Test
    void theScaledDataDoNotDependOnTheUnits() {
        for (Family family : List.of(Family.MULTIPLIERS, Family.SCARF, Family.CANTELLI, Family.ON_THE_CONE)) {
            for (int seed = 0; seed < 10; seed++) {
                Known known = known(family, seed);
                assertArrayEquals(
                        sizes(known.program()),
                        sizes(Restatements.inOtherUnits(known, new Random(seed)).program()),
                        5.2);
            }
        }
    }

    @Test
    void neitherALooseBoundNorNoiseSetsAUnit() {
        CopositiveProgram plain = known(Family.MULTIPLIERS, 1).program();
        Block block = plain.constraints().get(0);
        List<SymmetricMatrix> noisy = new ArrayList<>(block.coefficients());
        noisy.set(
                0,
                noisy.get(0)
                        .plus(
                                new double[] {1e-17},
                                List.of(SymmetricMatrix.sparse(block.order())
                                        .add(1, 2, 1)
                                        .build())));
        CopositiveProgram other = CopositiveProgram.minimize(plain.cost())
                .subjectTo(Block.of(block.constant(), noisy))
                .over(Sets.box(
                        Vectors.scaled(-1e15, Cone.orthant(plain.dimension()).identity()),
                        Vectors.scaled(1e15, Cone.orthant(plain.dimension()).identity())))
                .build();
        for (int i = 0; i < plain.dimension(); i++) {
            assertEquals(
                    Math.getExponent(NaturalUnits.of(plain).variables()[i]),
                    Math.getExponent(NaturalUnits.of(other).variables()[i]),
                    2);
        }
    }

    @Test
    void scalingKeepsTheValueOfEachCut() {
        CopositiveProgram program = Restatements.inOtherUnits(known(Family.MULTIPLIERS, 2), new Random(2))
                .program();
        Scaling scaling = Scaling.apply(program, NaturalUnits.of(program));
        Block scaled = scaling.problem().constraints().get(0);
        double[] point = new Random(3).doubles(scaled.order()).toArray();
        Cut back = scaling.invert(Cut.of(0, point, 3));
        assertEquals(1, Kernels.sum(back.point()), 1e-15);
        for (int k = 0; k < program.dimension(); k++) {
            double value = 3 * scaled.coefficients().get(k).quadraticForm(point);
            assertEquals(
                    value,
                    back.weight()
                            * program.constraints().get(0).coefficients().get(k).quadraticForm(back.point()),
                    1e-12 * Math.abs(value));
        }
    }

    @Test
    void eliminationRemovesEveryCopyAndKeepsTheSlackAndTheCost() {
        for (int seed = 0; seed < 10; seed++) {
            Known known = known(Family.PLANTED, seed);
            CopositiveProgram copied = Restatements.withCopies(known).program();
            EqualityElimination elimination = EqualityElimination.apply(
                            copied, NaturalUnits.of(copied).variables(), row -> row)
                    .orElseThrow();
            CopositiveProgram reduced = elimination.problem();
            assertEquals(known.program().dimension(), reduced.dimension());
            double[] y = new Random(seed).doubles(reduced.dimension()).toArray();
            double[] x = elimination.invert(at(y)).x;
            assertEquals(copied.objective(x), reduced.objective(y) + elimination.offset(), 1e-10);
            copied.linearConstraints().stream()
                    .filter(row -> row.lower() == row.upper())
                    .forEach(row -> assertEquals(0, row.excessAt(x), 1e-12));
            assertEquals(
                    0,
                    copied.constraints()
                            .get(0)
                            .slackAt(x)
                            .plus(
                                    new double[] {-1},
                                    List.of(reduced.constraints().get(0).slackAt(y)))
                            .maxAbs(),
                    1e-10);
        }
    }

    /** Minimise x + 2y + 3z with x + y + z = 1, the same again doubled, and all at least 0. */
    @Test
    void eliminationGivesTheMultipliersBack() {
        CopositiveProgram program = CopositiveProgram.minimize(1, 2, 3)
                .subjectTo(LinearConstraint.equalTo(new double[] {1, 1, 1}, 1))
                .subjectTo(LinearConstraint.equalTo(new double[] {2, 2, 2}, 2))
                .over(Sets.orthant(3))
                .build();
        double[] multipliers = Copos.solve(program).multipliers();
        assertEquals(-1, multipliers[0] + 2 * multipliers[1], 1e-12);
    }

    @Test
    void equalitiesThatContradictEachOtherAreInfeasible() {
        CopositiveProgram program = CopositiveProgram.minimize(1, 1)
                .subjectTo(LinearConstraint.equalTo(new double[] {0.1, 0.3}, 1))
                .subjectTo(LinearConstraint.equalTo(new double[] {1, 3}, 11))
                .build();
        SolveResult result = Copos.solve(program);
        assertEquals(Status.INFEASIBLE, result.status());
        assertTrue(SolveCheck.check(program, result, Settings.defaults()).confirmed());
    }
}
