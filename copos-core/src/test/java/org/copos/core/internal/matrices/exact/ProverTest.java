package org.copos.core.internal.matrices.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.matrix.Matrices;
import org.junit.jupiter.api.Test;

/** The prover with no scout, so that its own search has to find everything. */
class ProverTest {
    private static final int TRIALS = Integer.getInteger("copos.trials", 300);

    private static void assertSign(int sign, ExactMatrix matrix) {
        Prover prover = Prover.attempt(matrix, StopSignal.never());
        Supplier<String> name = () -> Arrays.deepToString(matrix.rounded().toArray());
        assertEquals(sign >= 0, prover.isProvedCopositive(), name);
        assertEquals(sign < 0, prover.witness().isPresent(), name);
        Optional<Point> point = prover.witness().or(prover::zero);
        assertEquals(sign <= 0, point.isPresent(), name);
        point.map(found -> found.dense(matrix.order())).ifPresent(x -> {
            assertTrue(x.stream().allMatch(entry -> entry.signum() >= 0), name);
            assertEquals(sign, Matrices.form(matrix, x).signum(), name);
        });
    }

    @Test
    void agreesWithBruteForceOnAndBesideTheBoundary() {
        Random random = new Random(1);
        for (int trial = 0; trial < TRIALS; trial++) {
            ExactMatrix matrix = Matrices.random(1 + trial % 8, random);
            Rational minimum = Matrices.minimum(matrix);
            assertSign(minimum.signum(), matrix);
            Rational step =
                    Rational.parse(List.of("1e-3", "1e-15", "1e-18", "1e-400").get(random.nextInt(4)));
            for (int side = -1; side <= 1; side++) {
                ExactMatrix shifted =
                        Matrices.plus(matrix, step.multiply(Rational.of(side)).subtract(minimum));
                assertSign(
                        side,
                        random.nextBoolean()
                                ? shifted
                                : Matrices.rescaled(shifted, random.nextBoolean() ? 1 : 140, random));
            }
        }
    }

    @Test
    void seesEntriesThatDoublesCannot() {
        assertSign(-1, Matrices.parse("0 -1e-400; -1e-400 1"));
        assertSign(-1, Matrices.parse("1 0; 0 -1e-400"));
        assertSign(1, Matrices.parse("1e-400 -1e-200; -1e-200 1.0000000000000000000001"));
        assertSign(0, Matrices.parse("1e-400 -1e-200; -1e-200 1"));
        assertSign(-1, Matrices.parse("1e-900 -1e300; -1e300 1e-900"));
        assertSign(-1, Matrices.parse("1 -1 0; -1 1 -1e-400; 0 -1e-400 1"));
        assertSign(0, Matrices.parse("1 -1 1e-400; -1 1 -1e-400; 1e-400 -1e-400 1"));
        assertSign(-1, Matrices.parse("9007199254740992 -9007199254740993; -9007199254740993 9007199254740993"));
    }

    @Test
    void findsASupportOfEveryRow() {
        for (int side = -1; side <= 1; side++) {
            ExactMatrix laplacian = ExactMatrix.of(
                    40, (i, j) -> Rational.of(i == j ? 4 : List.of(1, 3, 37, 39).contains(j - i) ? -1 : 0));
            Rational step = Rational.parse(side + "e-30");
            assertSign(side, ExactMatrix.of(40, (i, j) -> laplacian.get(i, j).add(i + j == 0 ? step : Rational.ZERO)));
        }
    }

    @Test
    void splitsANearlyConvexMatrixOnlyIfItIsStrictlyCopositive() {
        Random random = new Random(2);
        double[][] b = new double[30][];
        Arrays.setAll(b, i -> random.doubles(8, -1, 1).toArray());
        ExactMatrix sum =
                ExactMatrix.of(SymmetricMatrix.of(30, (i, j) -> Vectors.dot(b[i], b[j]) + 0.01 + random.nextDouble()));
        assertSign(1, sum);
        assertSign(0, Matrices.parse("2 -1 -1; -1 2 -1; -1 -1 2"));
    }

    @Test
    void tellsALargeSingularConvexMatrixFromItsNeighbours() {
        Random random = new Random(3);
        double[][] b = new double[40][];
        Arrays.setAll(b, i -> random.ints(15, -2, 3).asDoubleStream().toArray());
        ExactMatrix gram = ExactMatrix.of(SymmetricMatrix.of(40, (i, j) -> Vectors.dot(b[i], b[j])));
        for (int side = -1; side <= 1; side++) {
            assertSign(side, Matrices.plus(gram, Rational.parse(side + "e-20")));
        }
    }

    @Test
    void aStoppedProofClaimsNothing() {
        Prover prover = Prover.attempt(Matrices.HORN, StopSignal.never().orAfter(Duration.ZERO));
        assertFalse(prover.isProvedCopositive());
        assertTrue(prover.openComponents().isEmpty());
    }
}
