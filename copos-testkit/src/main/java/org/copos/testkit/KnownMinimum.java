package org.copos.testkit;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.FunctionSubproblem;
import org.copos.api.oracle.IndexSet;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;

/**
 * A subproblem whose minimum is known to about twelve digits.
 *
 * @param scale the spread of the function, such as the range of Q's entries; accuracies are fractions of it
 */
public record KnownMinimum(String name, Subproblem subproblem, double minimum, double scale) {
    /** The standard quadratic program of a small matrix, with its minimum from {@link BruteForce}. */
    public static KnownMinimum onSimplex(String name, SymmetricMatrix matrix) {
        return new KnownMinimum(
                name, QuadraticSubproblem.onSimplex(matrix), BruteForce.minimum(matrix), matrix.max() - matrix.min());
    }

    /** Standard quadratic programs of order 1 to 10: random, degenerate, sparse and badly scaled. */
    public static List<KnownMinimum> simplexCases() {
        SymmetricMatrix mixed = random(4, 1, true);
        return List.of(
                onSimplex("order 1", SymmetricMatrix.of(1, (i, j) -> -3)),
                onSimplex("zero", SymmetricMatrix.zero(3)),
                onSimplex("constant", SymmetricMatrix.of(4, (i, j) -> 2.5)),
                onSimplex("identity", SymmetricMatrix.identity(3)),
                onSimplex("edge", SymmetricMatrix.of(new double[][] {{2, -1}, {-1, 1.3}})),
                onSimplex("concave", SymmetricMatrix.of(4, (i, j) -> i == j ? -1 - i : 0)),
                onSimplex("rank one", SymmetricMatrix.of(5, (i, j) -> (i - 1.5) * (j - 1.5))),
                onSimplex("Horn", SymmetricMatrix.of(5, (i, j) -> j - i == 1 || j - i == 4 ? -1 : 1)),
                onSimplex(
                        "sparse",
                        SymmetricMatrix.sparse(6)
                                .add(1, 4, -1)
                                .add(4, 4, 0.5)
                                .add(0, 2, 1)
                                .build()),
                onSimplex("tiny", SymmetricMatrix.of(4, (i, j) -> 1e-9 * mixed.get(i, j))),
                onSimplex("huge", SymmetricMatrix.of(4, (i, j) -> 1e12 * mixed.get(i, j))),
                onSimplex("shifted", SymmetricMatrix.of(4, (i, j) -> 1000 + mixed.get(i, j))),
                onSimplex("uniform, order 6", random(6, 2, false)),
                onSimplex("unit diagonal, order 7", random(7, 3, true)),
                onSimplex("unit diagonal, order 10", random(10, 4, true)));
    }

    /** A small matrix on a polyhedral cone, with its minimum from {@link BruteForce}: +∞ if the slice is empty. */
    public static KnownMinimum onPolyhedralCone(String name, SymmetricMatrix matrix, PolyhedralCone cone) {
        PolyhedralSubproblem problem = new PolyhedralSubproblem(matrix, cone);
        return new KnownMinimum(name, problem, BruteForce.polyhedralMinimum(problem), matrix.maxAbs());
    }

    /** Polyhedral cones of every kind. None holds the minimiser on the whole simplex. */
    public static List<KnownMinimum> polyhedralCases() {
        SymmetricMatrix noise = random(5, 5, true);
        SymmetricMatrix matrix = SymmetricMatrix.of(5, (i, j) -> i == 1 && j == 2 ? -9 : noise.get(i, j));
        PolyhedralCone all = PolyhedralCone.of(5);
        PolyhedralCone square = all.withEqualities(new double[] {-1, 1, 1, 0, 0}, new double[] {-1, 0, 0, 1, 1});
        return List.of(
                onPolyhedralCone("square", matrix, square),
                onPolyhedralCone("binary", matrix, square.withComplementary(new int[] {1, 2}, new int[] {3, 4})),
                onPolyhedralCone("pairs alone", matrix, all.withComplementary(new int[] {1, 2}, new int[] {4, 4})),
                onPolyhedralCone("inequality", matrix, all.withInequalities(new double[] {-1, 3, 2, 0, 0})),
                onPolyhedralCone(
                        "repeated rows", matrix, square.withEqualities(new double[] {0, 2, 2, -2, -2}, new double[5])),
                onPolyhedralCone("empty by a row", matrix, all.withEqualities(new double[] {1, 2, 1, 1, 3})),
                onPolyhedralCone(
                        "empty by pairs", matrix, square.withComplementary(new int[] {0, 1}, new int[] {0, 2})));
    }

    /** Functions on boxes, with and without a Lipschitz constant, and on a finite set. */
    public static List<KnownMinimum> functionCases() {
        IndexSet interval = IndexSet.interval(-1, 2);
        IndexSet flat = IndexSet.box(new double[] {0, 5, -1}, new double[] {1, 5, 3});
        IndexSet integers = IndexSet.finite(
                IntStream.range(0, 40).mapToObj(i -> new double[] {i}).toList());
        ToDoubleFunction<double[]> dip = t -> Math.min(0, 20 * Math.abs(t[0] - 0.6180339) - 1);
        ToDoubleFunction<double[]> funnel = t -> Math.hypot(t[0] - 0.3141592, t[2] - 2.7182818) + t[1];
        OptionalDouble one = OptionalDouble.of(1);
        OptionalDouble none = OptionalDouble.empty();
        return List.of(
                new KnownMinimum("narrow dip", new FunctionSubproblem(interval, dip, OptionalDouble.of(20)), -1, 1),
                new KnownMinimum("narrow dip, no constant", new FunctionSubproblem(interval, dip, none), -1, 1),
                new KnownMinimum("end of an interval", new FunctionSubproblem(interval, t -> -t[0], one), -2, 3),
                new KnownMinimum("funnel in a flat box", new FunctionSubproblem(flat, funnel, one), 5, 4),
                new KnownMinimum(
                        "finite set", new FunctionSubproblem(integers, t -> t[0] == 39 ? -1 : 0, none), -1, 1));
    }

    /** Entries uniform on [−1, 1]. A unit diagonal moves the minimum away from the vertices. */
    static SymmetricMatrix random(int order, long seed, boolean unitDiagonal) {
        SplittableRandom random = new SplittableRandom(seed);
        return SymmetricMatrix.of(order, (i, j) -> i == j && unitDiagonal ? 1 : random.nextDouble(-1, 1));
    }

    /** The error allowed for rounding, in the known minimum and in evaluating a point. */
    double rounding() {
        return 1e-12 * ((Double.isFinite(minimum) ? Math.abs(minimum) : 0) + scale);
    }
}
