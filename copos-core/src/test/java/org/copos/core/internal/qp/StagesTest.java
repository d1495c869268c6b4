package org.copos.core.internal.qp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.Settings;
import org.copos.core.internal.judge.qp.ExactEnumeration;
import org.copos.core.internal.judge.qp.ExactProgram;
import org.copos.core.internal.runtime.Finding;
import org.copos.core.internal.runtime.Run;
import org.copos.core.qp.Family;
import org.copos.core.qp.QpResult;
import org.copos.core.qp.QuadraticProgramming;
import org.junit.jupiter.api.Test;

/** Each stage alone, so that no later one hides a fault. None may cut off the optimum of exact enumeration. */
class StagesTest {
    private static final StopSignal NEVER = StopSignal.never();
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);

    /** A program with an optimum, as a cost, and a point that reaches it. */
    private record Case(String name, Model model, double cost, double[] x) {
        Basis basis() {
            Basis basis = new Basis(model, model.box, new double[x.length]);
            assertEquals(Simplex.Outcome.FEASIBLE, new Simplex(basis, NEVER).findPoint(), name);
            return basis;
        }

        Incumbent incumbent() {
            return new Incumbent(model, DoubleDouble.INFINITY, OptionalDouble.empty(), NEVER);
        }

        void assertHeldBy(Box box) {
            for (int j = 0; j < x.length; j++) {
                assertEquals(x[j], box.nearest(x)[j], 1e-13 * Math.abs(x[j]), name);
            }
        }

        void assertBoundedBy(DoubleDouble bound) {
            assertTrue(model.sign * model.objectiveOf(bound) <= cost + 1e-10 * Math.abs(cost), name + ": " + bound);
        }
    }

    private static final List<Case> CASES = cases();

    private static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        for (Family family : Family.values()) {
            for (int seed = 100; seed < 125; seed++) {
                QuadraticProgram program = family.program(seed, 4);
                Model model = new Model(program);
                double optimum = ExactEnumeration.optimum(ExactProgram.inBinary(program), NEVER)
                        .orElseThrow();
                QpResult result = QuadraticProgramming.solve(program, SETTINGS);
                if (Double.isFinite(optimum)
                        && Math.abs(result.objective().orElseThrow() - optimum) <= 1e-12 * Math.abs(optimum)) {
                    cases.add(new Case(
                            family + " " + seed,
                            model,
                            model.sign * optimum,
                            result.x().orElseThrow()));
                }
            }
        }
        assertTrue(cases.size() > 180);
        return cases;
    }

    @Test
    void propagationKeepsTheOptimum() {
        int narrowed = 0;
        for (Case known : CASES) {
            Box.Narrowed step = Propagation.apply(known.model, known.model.box);
            known.assertHeldBy(step.problem());
            assertArrayEquals(known.x, step.invert(known.x));
            narrowed += step.problem().free().count() < known.model.box.free().count() ? 1 : 0;
        }
        assertTrue(narrowed > 10);
    }

    @Test
    void presolveKeepsTheOptimumWhateverRangesItIsOffered() {
        int narrowed = 0;
        for (Case known : CASES) {
            double[] zero = new double[known.x.length];
            for (Box offered : List.of(CheckpointRanges.of(known.model, NEVER), new Box(zero, zero))) {
                Presolve step = Presolve.apply(known.basis(), known.model.box, Optional.of(offered), true, NEVER);
                known.assertHeldBy(step.problem());
                assertArrayEquals(known.x, step.invert(known.x));
                narrowed += step.hasLooseUpper.isEmpty() ? 0 : 1;
            }
        }
        assertTrue(narrowed > 100);
    }

    @Test
    void theConicFormHasTheSameCostsAndNoHigherMinimum() {
        int searched = 0;
        for (Case known : CASES) {
            Presolve presolve = Presolve.apply(known.basis(), known.model.box, Optional.empty(), false, NEVER);
            ConicForm form = presolve.problem().isFinite() ? ConicForm.apply(known.model, presolve, true) : null;
            if (form != null && form.rows.objection().isEmpty()) {
                Run run = new Run(SETTINGS);
                Finding finding = run.minimize(run.request(form.problem()));
                known.assertBoundedBy(
                        form.boundOf(finding.lowerBound(), Tolerances.ORACLE_ROUNDING * form.largestCoefficient()));
                double[] x = form.invert(finding.best().point());
                double difference = known.model
                        .cost(WideVector.of(x))
                        .minus(form.costOf(finding.value()))
                        .high();
                assertEquals(0, difference, 1e-8 * form.spread() + 1e-14 * known.model.costTerms(x), known.name);
                searched++;
            }
        }
        assertTrue(searched > 120);
    }

    @Test
    void theRadiusKeepsTheOptimumFromAnyPoint() {
        int narrowed = 0;
        for (Case known : CASES) {
            Incumbent incumbent = known.incumbent();
            incumbent.improve(new double[known.x.length]);
            Optional<Box.Narrowed> step =
                    incumbent.point().flatMap(x -> Radius.apply(incumbent, known.model.box, new Run(SETTINGS)));
            if (step.isPresent()) {
                known.assertHeldBy(step.orElseThrow().problem());
                narrowed++;
            }
        }
        assertTrue(narrowed > 10);
    }

    @Test
    void theFacesGiveTheMinimumOfAContinuousProgram() {
        for (Case known : CASES) {
            Incumbent incumbent = known.incumbent();
            Faces faces = new Faces(known.basis(), incumbent, 1e8);
            known.assertBoundedBy(faces.bound());
            assertTrue(!known.model.whole.isEmpty() || incumbent.isMatchedBy(faces.bound(), 1), known.name);
        }
    }

    @Test
    void theLinearBoundIsTrue() {
        CASES.forEach(known -> known.assertBoundedBy(LinearBound.of(known.model, known.model.box, 300, NEVER)));
    }

    /** With x_i + x_j ≤ 1 for all pairs, McCormick's planes allow each of the ten products a half. */
    @Test
    void theLinearBoundReachesTheRelaxation() {
        QuadraticProgram.Builder builder = QuadraticProgram.maximize(SymmetricMatrix.of(5, (i, j) -> i == j ? 0 : 0.5))
                .bounds(0, 1);
        for (int j = 0; j < 5; j++) {
            for (int i = 0; i < j; i++) {
                builder.subjectTo(LinearConstraint.between(0, 5, Map.of(i, 1.0, j, 1.0), 1));
            }
        }
        Model model = new Model(builder.build());
        assertEquals(-10, LinearBound.of(model, model.box, 0, NEVER).high(), 1e-9);
        assertEquals(-5, LinearBound.of(model, model.box, 2000, NEVER).high(), 1e-6);
    }
}
