package org.copos.symcone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.Evidence;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.relaxation.BilinearCondition;
import org.copos.symcone.internal.relaxation.Condition;
import org.copos.symcone.internal.relaxation.TensorCondition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConeSearchOracleTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "psd:3",
                "psd:4",
                "lorentz:3,lorentz:4",
                "lorentz:2,psd:2,psd:2",
                "orthant:3,lorentz:4,psd:3",
                "lorentz:11,lorentz:10"
            })
    void theBoundStaysBelowDenseSamplingAndMostOftenMeetsThePoint(String text) {
        SymmetricCone cone = SymmetricCone.parse(text);
        int met = 0;
        for (int seed = 0; seed < 10; seed++) {
            SymmetricMatrix matrix = Instances.matrix(cone, seed);
            OracleAnswer answer = new ConeSearchOracle().minimize(Instances.request(matrix, cone));
            double value = matrix.quadraticForm(answer.point());
            assertTrue(answer.lowerBound() <= value + 1e-14, "seed " + seed);
            assertTrue(value <= Instances.sampledMinimum(matrix, cone, 10_000) + 1e-9, "seed " + seed);
            met += value - answer.lowerBound() <= 1e-6 ? 1 : 0;
        }
        assertTrue(met >= 8, met + " of 10 met");
    }

    /** The bound must not rest on convergence: the form of any multiplier, once mended, is nonnegative. */
    @Test
    void anyMultiplierGivesAValidInequality() {
        SymmetricCone cone = SymmetricCone.parse("orthant:1,lorentz:4,lorentz:3,psd:3,lorentz:2");
        List<Part> parts = cone.parts();
        SplittableRandom random = new SplittableRandom(1);
        for (Condition condition : List.of(
                new Condition.Row(0, parts.get(1)),
                new Condition.Row(8, parts.get(3)),
                new Condition.LorentzTrace(parts.get(1)),
                new TensorCondition(parts.get(1), parts.get(2)),
                new TensorCondition(parts.get(1), parts.get(3)),
                new TensorCondition(parts.get(3), parts.get(3)),
                new TensorCondition(parts.get(2), parts.get(4)),
                new BilinearCondition(parts.get(1), parts.get(2)),
                new BilinearCondition(parts.get(2), parts.get(4)))) {
            for (int trial = 0; trial < 10; trial++) {
                double[][] negated = new double[cone.dimension()][cone.dimension()];
                condition.subtractFrom(
                        negated, random.doubles(condition.size(), -1, 1).toArray(), StopSignal.never());
                SymmetricMatrix form = Instances.scaled(-1, SymmetricMatrix.of(negated));
                assertTrue(Instances.sampledMinimum(form, cone, 3000) >= -1e-14, condition.toString());
            }
        }
    }

    @Test
    void aGapIsReportedAsHeuristic() {
        SymmetricMatrix matrix = Instances.hornAndIdentity(11);
        Minimum minimum = Copos.minimize(
                new QuadraticSubproblem(matrix, SymmetricCone.parse("orthant:5,psd:3")), Settings.defaults());
        assertEquals(Evidence.HEURISTIC, minimum.evidence());
        assertEquals(0, minimum.value(), 1e-9);
        assertTrue(minimum.lowerBound().orElseThrow() < -0.01);
    }
}
