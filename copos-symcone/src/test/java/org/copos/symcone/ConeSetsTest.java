package org.copos.symcone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.Projection;
import org.copos.core.Plugins;
import org.copos.testkit.ProjectionConformance;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ConeSetsTest {
    private static final String PRODUCT = "orthant:1,lorentz:3,psd:2";

    private static Projection set(int dimension, Map<String, String> parameters) {
        return Plugins.discover().set(dimension, Parameters.of("set", parameters));
    }

    private static boolean inProduct(double[] x, double tolerance) {
        return x[0] >= -tolerance
                && x[1] >= Math.hypot(x[2], x[3]) - tolerance
                && x[4] + x[6] >= Math.hypot(x[4] - x[6], Math.sqrt(2) * x[5]) - tolerance;
    }

    @Nested
    class Product extends ProjectionConformance {
        private final Projection set = set(7, Map.of("type", "cone", "cone", PRODUCT));

        @Override
        protected Projection projection() {
            return set;
        }

        @Override
        protected int dimension() {
            return 7;
        }

        @Override
        protected boolean contains(double[] x, double tolerance) {
            return inProduct(x, tolerance);
        }
    }

    @Nested
    class Slice extends Product {
        private final Projection slice = set(7, Map.of("type", "cone-slice", "cone", PRODUCT));

        @Override
        protected Projection projection() {
            return slice;
        }

        @Override
        protected boolean contains(double[] x, double tolerance) {
            return inProduct(x, tolerance) && Math.abs(x[0] + x[1] + x[4] + x[6] - 1) <= tolerance;
        }
    }

    @Test
    void singleConesTakeTheirSizeFromTheProblem() {
        assertArrayEquals(
                new double[] {3, 1.8, 2.4}, set(3, Map.of("type", "lorentz")).project(new double[] {1, 3, 4}), 1e-14);
        assertArrayEquals(
                new double[] {2, 0, 0, 0, 0, 1},
                set(6, Map.of("type", "psd")).project(new double[] {2, 0, -3, 0, 0, 1}),
                1e-14);
    }

    @Test
    void refusesASizeThatDoesNotFit() {
        assertThrows(InvalidInputException.class, () -> set(4, Map.of("type", "psd")));
        assertThrows(InvalidInputException.class, () -> set(4, Map.of("type", "cone", "cone", PRODUCT)));
    }
}
