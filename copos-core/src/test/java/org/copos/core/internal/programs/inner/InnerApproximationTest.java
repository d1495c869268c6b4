package org.copos.core.internal.programs.inner;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.internal.cones.Product;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.Termination;
import org.copos.core.internal.programs.inner.InnerApproximation.Certified;
import org.junit.jupiter.api.Test;

class InnerApproximationTest {
    private static final SymmetricMatrix ONES = SymmetricMatrix.of(5, (i, j) -> 1);
    private static final SymmetricMatrix CYCLE =
            SymmetricMatrix.of(5, (i, j) -> i == j || Math.abs(i - j) % 3 == 1 ? 1 : 0);

    private static Certified best(Block block) {
        CopositiveProgram program =
                CopositiveProgram.minimize(1).subjectTo(block).build();
        InnerApproximation inner = new InnerApproximation(program, new double[] {1});
        inner.solve(Termination.absolute(1e-7), 1e9, StopSignal.never());
        return inner.best(new BitSet()).orElseThrow();
    }

    private static Block pentagon(Cone cone) {
        return new Block(SymmetricMatrix.zero(5).plus(new double[] {-1}, List.of(ONES)), List.of(CYCLE), cone);
    }

    /** The stability number of the pentagon is 2. */
    @Test
    void onTheOrthantItGivesSchrijversBound() {
        assertEquals(Math.sqrt(5), best(pentagon(Cone.orthant(5))).x()[0], 1e-6);
    }

    /** Without one vertex the graph is perfect. */
    @Test
    void itUsesTheRowsOfACone() {
        assertEquals(
                2,
                best(pentagon(PolyhedralCone.of(5).withComplementary(new int[] {4, 4})))
                        .x()[0],
                1e-6);
        assertEquals(
                2,
                best(pentagon(PolyhedralCone.of(5)
                                .withInequalities(new double[] {0, 0, 0, 0, 1})
                                .withEqualities(new double[] {0, 0, 0, 0, 2})))
                        .x()[0],
                1e-6);
    }

    @Test
    void aRowWithAZeroDiagonalIsLinear() {
        Block block =
                Block.of(
                        SymmetricMatrix.of(new double[][] {{0, -3}, {-3, 1}}),
                        List.of(SymmetricMatrix.of(new double[][] {{0, 1}, {1, 0}})));
        assertEquals(3, best(block).x()[0], 1e-6);
    }

    /** Below 2 the matrix is not copositive, so no change of the products may pass there. */
    @Test
    void noCertificateShowsWhatIsFalse() {
        Random random = new Random(1);
        for (Cone cone : List.of(
                Cone.orthant(5),
                PolyhedralCone.of(5)
                        .withEqualities(new double[] {1, 0, -1, 0, 0})
                        .withInequalities(new double[] {0, 1, -1, 0, 0})
                        .withComplementary(new int[] {0, 1}))) {
            Block block = pentagon(cone);
            Certified found = best(block);
            assertTrue(found.certificate().shows(0, block, cone, found.x(), true));
            for (int trial = 0; trial < 3000; trial++) {
                List<Product> products =
                        new ArrayList<>(found.certificate().products().get(0));
                for (int changes = random.nextInt(8); changes > 0; changes--) {
                    int form = random.nextInt(8);
                    products.add(new Product(
                            form, random.nextBoolean() ? form : random.nextInt(8), 10 * random.nextGaussian()));
                }
                assertFalse(
                        new InnerCertificate(Map.of(0, products)).shows(0, block, cone, new double[] {1.999}, false));
            }
            List<Product> negative =
                    IntStream.range(0, 5).mapToObj(i -> new Product(i, i, -100)).toList();
            assertFalse(new InnerCertificate(Map.of(0, negative)).shows(0, block, cone, new double[] {1.999}, false));
        }
    }

    @Test
    void aPointSurvivesACheckpoint() {
        Certified found = best(pentagon(Cone.orthant(5)));
        Certified read = Certified.decode(Certified.encode(Optional.of(found))).orElseThrow();
        assertArrayEquals(found.x(), read.x());
        assertEquals(found.certificate(), read.certificate());
    }
}
