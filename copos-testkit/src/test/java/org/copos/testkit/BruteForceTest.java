package org.copos.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.ToDoubleFunction;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.junit.jupiter.api.Test;

class BruteForceTest {
    @Test
    void findsMinimaKnownInClosedForm() {
        assertEquals(1.0 / 7, BruteForce.minimum(SymmetricMatrix.identity(7)), 1e-15);
        assertEquals(6.0 / 11, BruteForce.minimum(SymmetricMatrix.of(3, (i, j) -> i == j ? i + 1 : 0)), 1e-15);
        assertEquals(-4, BruteForce.minimum(SymmetricMatrix.of(3, (i, j) -> -4)), 1e-15);
        assertEquals(0, BruteForce.minimum(SymmetricMatrix.of(5, (i, j) -> (i - 1.5) * (j - 1.5))), 1e-15);
    }

    @Test
    void findsTheCliqueNumberAsMotzkinAndStrausSay() {
        Graph fourParts = Graph.of(11, (i, j) -> i % 4 != j % 4);
        assertEquals(0.25, BruteForce.minimum(fourParts.cliqueMatrix()), 1e-15);
    }

    @Test
    void findsMinimaOnPolyhedralCones() {
        SymmetricMatrix identity = SymmetricMatrix.identity(3);
        PolyhedralCone all = PolyhedralCone.of(3);
        ToDoubleFunction<PolyhedralCone> minimum =
                cone -> BruteForce.polyhedralMinimum(new PolyhedralSubproblem(identity, cone));
        assertEquals(0.5, minimum.applyAsDouble(all.withComplementary(new int[] {0, 1})), 1e-15);
        assertEquals(0.375, minimum.applyAsDouble(all.withEqualities(new double[] {1, -1, -1})), 1e-15);
        assertEquals(0.375, minimum.applyAsDouble(all.withInequalities(new double[] {-1, 1, 1})), 1e-15);
        assertEquals(1.0 / 3, minimum.applyAsDouble(all.withInequalities(new double[] {1, -1, -1})), 1e-15);
        assertEquals(Double.POSITIVE_INFINITY, minimum.applyAsDouble(all.withEqualities(all.identity())));
    }

    @Test
    void refusesWorkThatWouldNotEnd() {
        assertThrows(InvalidInputException.class, () -> BruteForce.minimum(SymmetricMatrix.identity(21)));
    }
}
