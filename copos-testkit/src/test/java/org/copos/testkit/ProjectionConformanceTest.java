package org.copos.testkit;

import static org.copos.testkit.Failures.assertFailsWith;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.copos.api.Vectors;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** A right projection onto the square [−1, 1]² passes the inherited suite, and wrong ones fail it. */
class ProjectionConformanceTest extends ProjectionConformance {
    private record Square(double half, double declaredFarthest, double declaredLowest, double declaredSides)
            implements Projection {
        @Override
        public double[] project(double[] x) {
            return Arrays.stream(x)
                    .map(entry -> Math.max(-half, Math.min(half, entry)))
                    .toArray();
        }

        @Override
        public double farthestFrom(double[] x) {
            return Math.hypot(Math.abs(x[0]) + declaredFarthest, Math.abs(x[1]) + declaredFarthest);
        }

        @Override
        public double lowestAlong(double[] direction) {
            return -declaredLowest * (Math.abs(direction[0]) + Math.abs(direction[1]));
        }

        @Override
        public Optional<List<LinearConstraint>> asPolyhedron() {
            return Optional.of(List.of(
                    LinearConstraint.between(-1, new double[] {1, 0}, 1),
                    LinearConstraint.between(-1, new double[] {0, 1}, declaredSides)));
        }
    }

    private static Stream<DynamicTest> suite(Projection wrong) {
        return new ProjectionConformanceTest() {
            @Override
            protected Projection projection() {
                return wrong;
            }
        }.conformance();
    }

    @Override
    protected Projection projection() {
        return new Square(1, 1, 1, 1);
    }

    @Override
    protected int dimension() {
        return 2;
    }

    @Override
    protected boolean contains(double[] point, double tolerance) {
        return Math.max(Math.abs(point[0]), Math.abs(point[1])) <= 1 + tolerance;
    }

    @Test
    void wrongPointsFail() {
        assertFailsWith("outside the set", suite(new Square(1.001, 1, 1, 1)));
        assertFailsWith("nearer", suite(new Square(0.999, 1, 1, 1)));
        assertFailsWith(
                "nearer", suite(x -> Vectors.scaled(1 / Math.max(1, Math.max(Math.abs(x[0]), Math.abs(x[1]))), x)));
        assertFailsWith(
                "new array", suite(x -> contains(x, 0) ? x : projection().project(x)));
    }

    @Test
    void wrongDeclarationsFail() {
        assertFailsWith("farther", suite(new Square(1, 0.999, 1, 1)));
        assertFailsWith("goes below", suite(new Square(1, 1, 0.999, 1)));
        assertFailsWith("leaves out", suite(new Square(1, 1, 1, 0.999)));
        assertFailsWith("takes in", suite(new Square(1, 1, 1, 1.1)));
    }
}
