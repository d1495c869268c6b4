package org.copos.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.copos.api.Vectors;
import org.copos.api.oracle.Workers;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Holds a projection to what it declares. Extend it in a test, and describe the set a second time in {@link
 * #contains}, without using the projection. An optional method that declares nothing is reported as skipped.
 */
public abstract class ProjectionConformance {
    protected ProjectionConformance() {}

    /** The projection under test. */
    protected abstract Projection projection();

    /** The length of the points to try. */
    protected abstract int dimension();

    /** Whether a point lies in the set, up to an absolute tolerance. */
    protected abstract boolean contains(double[] point, double tolerance);

    /** The error allowed, relative to 1 + the norms of the points involved. */
    protected double tolerance() {
        return 1e-9;
    }

    /** The points to project: the origin, and random points with norms from about 0.01 to 1000, some with ties. */
    protected List<double[]> probes() {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> probes = new ArrayList<>(List.of(new double[dimension()]));
        for (int k = 0; k < 180; k++) {
            double size = Math.pow(10, k % 6 - 2);
            DoubleStream entries =
                    k % 5 == 0 ? random.ints(dimension(), -1, 2).asDoubleStream() : random.doubles(dimension(), -1, 1);
            probes.add(Vectors.scaled(size, entries.toArray()));
        }
        return probes;
    }

    /** The whole suite. */
    @TestFactory
    public final Stream<DynamicTest> conformance() {
        return Stream.of(
                dynamicTest("returns a new point of the set", this::checkLandsInTheSet),
                dynamicTest("returns the nearest point", this::checkNearest),
                dynamicTest("takes concurrent calls", this::checkConcurrentCalls),
                dynamicTest("bounds the farthest point", this::checkFarthest),
                dynamicTest("bounds linear functions", this::checkLowest),
                dynamicTest("describes its polyhedron", this::checkPolyhedron));
    }

    private void checkLandsInTheSet() {
        assertEquals(dimension(), projection().dimension().orElse(dimension()), "the declared dimension");
        for (double[] x : probes()) {
            double[] argument = x.clone();
            double[] nearest = projection().project(argument);
            assertArrayEquals(x, argument, "the argument was changed");
            assertTrue(nearest != argument, "the argument was returned in place of a new array");
            assertEquals(x.length, nearest.length, "the length of the projection");
            assertTrue(
                    Vectors.isFinite(nearest) && contains(nearest, slack(x, nearest)),
                    () -> "the projection of " + Arrays.toString(x) + " lies outside the set");
        }
    }

    /** p is nearest to x exactly when (x − p)·(y − p) ≤ 0 for every y of the set. */
    private void checkNearest() {
        List<double[]> members = members();
        for (double[] x : probes()) {
            double[] nearest = projection().project(x);
            double[] normal = Vectors.plus(x, -1, nearest);
            for (double[] member : members) {
                double[] along = Vectors.plus(member, -1, nearest);
                assertTrue(
                        Vectors.dot(normal, along)
                                <= slack(x, member) * (1 + Vectors.norm(normal) + Vectors.norm(along)),
                        () -> "the set has a point nearer to " + Arrays.toString(x) + " than its projection");
            }
            // Finds a projection onto only a part of the set, which the members that it makes cannot reveal.
            double step = 1e3 * slack(x, nearest);
            assertFalse(
                    Vectors.norm(normal) > step
                            && contains(Vectors.plus(nearest, step / Vectors.norm(normal), normal), 0),
                    () -> "the set goes on from the projection of " + Arrays.toString(x) + " towards that point");
        }
    }

    private void checkConcurrentCalls() {
        Projection shared = projection();
        List<double[]> probes = probes();
        List<double[]> expected =
                probes.stream().map(x -> shared.project(x).clone()).toList();
        Workers.run(4, caller -> {
            List<double[]> actual = probes.stream().map(shared::project).toList();
            for (int k = 0; k < probes.size(); k++) {
                assertArrayEquals(expected.get(k), actual.get(k), slack(probes.get(k), expected.get(k)));
            }
        });
    }

    private void checkFarthest() {
        List<double[]> members = members();
        for (double[] x : probes()) {
            double bound = projection().farthestFrom(x);
            for (double[] member : members) {
                assertTrue(
                        Vectors.norm(Vectors.plus(x, -1, member)) <= bound + slack(x, member),
                        () -> "the set has a point farther than " + bound + " from " + Arrays.toString(x));
            }
        }
        assumeTrue(probes().stream().anyMatch(x -> Double.isFinite(projection().farthestFrom(x))), "none declared");
    }

    private void checkLowest() {
        List<double[]> members = members();
        for (double[] direction : probes()) {
            double bound = projection().lowestAlong(direction);
            for (double[] member : members) {
                assertTrue(
                        Vectors.dot(direction, member) >= bound - slack(direction, member) * Vectors.norm(direction),
                        () -> "the set goes below " + bound + " along " + Arrays.toString(direction));
            }
        }
        assumeTrue(probes().stream().anyMatch(x -> Double.isFinite(projection().lowestAlong(x))), "none declared");
    }

    private void checkPolyhedron() {
        Optional<List<LinearConstraint>> declared = projection().asPolyhedron();
        assumeTrue(declared.isPresent(), "none declared");
        List<LinearConstraint> rows = declared.orElseThrow();
        for (double[] x : probes()) {
            double[] nearest = projection().project(x);
            double slack = slack(x, nearest);
            assertTrue(
                    rows.stream().allMatch(row -> row.excessAt(nearest) <= slack * Vectors.norm(row.coefficients())),
                    () -> "the polyhedron leaves out " + Arrays.toString(nearest));
            double[] outside = Vectors.plus(nearest, 0.01, Vectors.plus(x, -1, nearest));
            assertTrue(
                    contains(outside, slack) || rows.stream().anyMatch(row -> row.excessAt(outside) > 0),
                    () -> "the polyhedron takes in " + Arrays.toString(outside));
        }
    }

    private List<double[]> members() {
        return probes().stream()
                .map(x -> contains(x, 0) ? x : projection().project(x))
                .toList();
    }

    private double slack(double[] first, double[] second) {
        return tolerance() * (1 + Vectors.norm(first) + Vectors.norm(second));
    }
}
