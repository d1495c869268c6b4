package org.copos.core;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.Projection;
import org.copos.testkit.ProjectionConformance;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Every built-in set, made as a problem file would make it, against the conformance kit. */
class SetsTest {
    private static Projection set(Map<String, ?> fields) {
        return Plugins.discover().set(3, Parameters.of("set", fields));
    }

    private abstract static class Case extends ProjectionConformance {
        private final Projection set;
        private final ToDoubleFunction<double[]> excess;

        Case(Map<String, ?> fields, ToDoubleFunction<double[]> excess) {
            this.set = set(fields);
            this.excess = excess;
        }

        @Override
        protected Projection projection() {
            return set;
        }

        @Override
        protected int dimension() {
            return 3;
        }

        @Override
        protected boolean contains(double[] point, double tolerance) {
            return excess.applyAsDouble(point) <= tolerance;
        }
    }

    private static double max(double... values) {
        return Arrays.stream(values).max().orElseThrow();
    }

    @Nested
    class WholeSpace extends Case {
        WholeSpace() {
            super(Map.of("type", "whole-space"), x -> 0);
        }
    }

    @Nested
    class Orthant extends Case {
        Orthant() {
            super(Map.of("type", "orthant"), x -> max(-x[0], -x[1], -x[2]));
        }
    }

    @Nested
    class Box extends Case {
        Box() {
            super(
                    Map.of("type", "box", "lower", -1, "upper", List.of(-1, 0, 5)),
                    x -> max(-1 - x[0], -1 - x[1], -1 - x[2], x[0] + 1, x[1], x[2] - 5));
        }
    }

    @Nested
    class Ball extends Case {
        Ball() {
            super(
                    Map.of("type", "ball", "radius", 2, "center", List.of(1, 0, 0)),
                    x -> Math.hypot(x[0] - 1, Math.hypot(x[1], x[2])) - 2);
        }
    }

    @Nested
    class Simplex extends Case {
        Simplex() {
            super(
                    Map.of("type", "simplex", "total", 2),
                    x -> max(-x[0], -x[1], -x[2], Math.abs(x[0] + x[1] + x[2] - 2)));
        }
    }

    @Nested
    class HalfSpace extends Case {
        HalfSpace() {
            super(Map.of("type", "half-space", "normal", List.of(1, -2, 0), "offset", -1), x -> x[0] - 2 * x[1] + 1);
        }
    }

    @Nested
    class AffineWithADependentRow extends Case {
        AffineWithADependentRow() {
            super(
                    Map.of(
                            "type",
                            "affine",
                            "A",
                            List.of(List.of(1, 1, 0), List.of(0, 1, -1), List.of(2, 2, 0)),
                            "b",
                            List.of(1, 2, 2)),
                    x -> max(Math.abs(x[0] + x[1] - 1), Math.abs(x[1] - x[2] - 2)));
        }
    }

    @Test
    void anEmptyOrMisspeltSetIsRefused() {
        Map<String, Map<String, ?>> bad = Map.of(
                "the box is empty", Map.of("type", "box", "lower", 1, "upper", 0),
                "contradict", Map.of("type", "affine", "A", List.of(List.of(1, 0, 0), List.of(2, 0, 0)), "b", 1),
                "\"set.centre\" is unknown", Map.of("type", "ball", "radius", 1, "centre", 0),
                "\"set.radius\" is missing", Map.of("type", "ball"),
                "has 2 entries, but 3", Map.of("type", "box", "lower", List.of(0, 0)),
                "installed: affine, ball", Map.of("type", "cube"));
        bad.forEach((cause, fields) -> {
            String message =
                    assertThrows(InvalidInputException.class, () -> set(fields)).getMessage();
            assertTrue(message.contains(cause), message);
        });
    }
}
