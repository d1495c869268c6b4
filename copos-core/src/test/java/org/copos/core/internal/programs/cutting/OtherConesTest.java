package org.copos.core.internal.programs.cutting;

import static org.copos.core.internal.programs.cutting.Programs.SETTINGS;
import static org.copos.core.internal.programs.cutting.Programs.assertOptimum;
import static org.copos.core.internal.programs.cutting.Programs.upper;
import static org.copos.core.internal.programs.cutting.Programs.vector;
import static org.copos.core.internal.programs.cutting.Programs.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Method;
import org.copos.core.SolveResult;
import org.copos.core.Status;
import org.junit.jupiter.api.Test;

class OtherConesTest {
    /** The least λ with λE − Q nonnegative on the cone is the most that Q can be on its slice. */
    private static CopositiveProgram highest(SymmetricMatrix matrix, Cone cone) {
        return CopositiveProgram.minimize(1)
                .subjectTo(new Block(
                        Programs.scaled(-1, matrix), List.of(SymmetricMatrix.of(matrix.order(), (i, j) -> 1)), cone))
                .radius(3)
                .build();
    }

    @Test
    void bothMethodsRunOnAPolyhedralCone() {
        // On δ₀ = δ₂ the form 8δ₀δ₁ + 4δ₀δ₂ is highest at 4/3. With δ₀δ₁ = 0 it is 1.
        SymmetricMatrix form = upper(0, 4, 2, 0, 0, 0);
        PolyhedralCone line = PolyhedralCone.of(3).withEqualities(vector(1, 0, -1));
        Map.of(
                        line,
                        4 / 3.0,
                        line.withComplementary(new int[] {0, 1}),
                        1.0,
                        line.withInequalities(vector(1, -0.5, 0)),
                        1.25)
                .forEach((cone, optimum) -> {
                    assertOptimum(optimum, highest(form, cone));
                    SolveResult coarse = verified(
                            highest(form, cone),
                            SETTINGS.withMethod(Method.SUBGRADIENT).withEps(0.05));
                    assertEquals(optimum, coarse.objective().orElseThrow(), 0.051);
                });
    }

    @Test
    void anEmptySliceConstrainsNothing() {
        Cone empty = PolyhedralCone.of(2).withEqualities(vector(1, -1)).withComplementary(new int[] {0, 1});
        assertEquals(Status.UNBOUNDED, verified(highest(upper(1, 0, 1), empty)).status());
    }

    @Test
    void aSemidefiniteBlockGivesTheLargestEigenvalue() {
        // The path on five vertices has the eigenvalues ±√3, ±1 and 0. Copositivity alone would allow λ = 0.
        SymmetricMatrix path = SymmetricMatrix.of(5, (i, j) -> j == i + 1 ? 1 : 0);
        assertOptimum(
                Math.sqrt(3),
                CopositiveProgram.minimize(1)
                        .subjectTo(new Block(path, List.of(SymmetricMatrix.identity(5)), Cone.wholeSpace(5)))
                        .build());
    }
}
