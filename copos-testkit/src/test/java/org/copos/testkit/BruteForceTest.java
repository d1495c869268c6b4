package org.copos.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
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
    void refusesWorkThatWouldNotEnd() {
        assertThrows(InvalidInputException.class, () -> BruteForce.minimum(SymmetricMatrix.identity(21)));
    }
}
