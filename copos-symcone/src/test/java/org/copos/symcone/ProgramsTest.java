package org.copos.symcone;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Method;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.copos.core.matrix.Copositivity;
import org.copos.core.matrix.CopositivityResult;
import org.copos.core.matrix.CopositivityResult.Verdict;
import org.copos.testkit.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Core's methods, unchanged, over cones. */
class ProgramsTest {
    /** The plane above 2u² + v² on the unit disc that is lowest at (0, 1/2) is 9/4 − v, with the height 7/4. */
    private static CopositiveProgram.Builder lowestPlane() {
        return CopositiveProgram.minimize(1, 0, 0.5)
                .subjectTo(new Block(
                        SymmetricMatrix.sparse(3).add(1, 1, -2).add(2, 2, -1).build(),
                        List.of(
                                SymmetricMatrix.sparse(3).add(0, 0, 1).build(),
                                SymmetricMatrix.sparse(3).add(0, 1, 0.5).build(),
                                SymmetricMatrix.sparse(3).add(0, 2, 0.5).build()),
                        SymmetricCone.lorentz(3)));
    }

    @ParameterizedTest
    @CsvSource({"CUTTING_PLANE, 1e-7", "SUBGRADIENT, 0.05"})
    void bothMethodsReachAKnownOptimumOverALorentzCone(Method method, double eps) {
        SolveResult result = Copos.solve(
                lowestPlane().radius(3).build(),
                Settings.defaults().withMethod(method).withEps(eps));
        assertEquals(Status.SOLVED, result.status());
        assertEquals(Evidence.NUMERICAL, result.evidence());
        assertEquals(1.75, result.objective().orElseThrow(), 2 * eps);
    }

    /** The largest λ with Q − λ·eeᵀ copositive is the minimum on the slice. */
    @ParameterizedTest
    @ValueSource(strings = {"orthant:2,lorentz:4", "psd:3", "lorentz:3,lorentz:4"})
    void bothMethodsReachAPlantedMinimum(String text) {
        QuadraticSubproblem planted =
                (QuadraticSubproblem) Instances.planted(text, 1).subproblem();
        double[] e = planted.cone().identity();
        CopositiveProgram program = CopositiveProgram.minimize(-1)
                .subjectTo(new Block(
                        planted.matrix(),
                        List.of(SymmetricMatrix.of(e.length, (i, j) -> -e[i] * e[j])),
                        planted.cone()))
                .radius(1)
                .build();
        assertEquals(0.3, Copos.solve(program).objective().orElseThrow(), 2e-6);
        Settings subgradient =
                Settings.defaults().withMethod(Method.SUBGRADIENT).withEps(0.05);
        assertEquals(0.3, Copos.solve(program, subgradient).objective().orElseThrow(), 0.06);
    }

    @Test
    void aProductOfOrthantsGoesToTheOrdinarySolver() {
        SymmetricCone cone = SymmetricCone.parse("orthant:3,orthant:4");
        SymmetricMatrix matrix = Instances.matrix(cone, 1);
        Minimum minimum = Copos.minimize(new QuadraticSubproblem(matrix, cone), Settings.defaults());
        assertEquals(Optional.of("bnb"), minimum.oracle());
        assertEquals(Optional.of("bnb"), Copos.minimize(matrix).oracle());
        assertEquals(BruteForce.minimum(matrix), minimum.value(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lorentz:5", "psd:2", "orthant:2,lorentz:3", "psd:3", "orthant:1,lorentz:3,psd:3"})
    void copositivityTurnsAtTheMinimum(String text) {
        QuadraticSubproblem planted =
                (QuadraticSubproblem) Instances.planted(text, 1).subproblem();
        Cone cone = planted.cone();
        double[] e = cone.identity();
        for (double minimum : new double[] {-1e-5, 1e-5}) {
            SymmetricMatrix matrix =
                    SymmetricMatrix.of(e.length, (i, j) -> planted.matrix().get(i, j) + (0.3 + minimum) * e[i] * e[j]);
            CopositivityResult result = Copositivity.test(matrix, cone);
            assertEquals(minimum < 0 ? Verdict.NOT_COPOSITIVE : Verdict.COPOSITIVE, result.verdict());
            assertEquals(minimum < 0 ? Evidence.PROVED : Evidence.NUMERICAL, result.evidence());
        }
    }
}
