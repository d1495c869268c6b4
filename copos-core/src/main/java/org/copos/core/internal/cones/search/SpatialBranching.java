package org.copos.core.internal.cones.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.ImpliedEqualities;
import org.copos.numerics.Products;
import org.copos.numerics.Squares;
import org.copos.numerics.SymmetricEigensolver;
import org.copos.numerics.conic.InteriorPoint;
import org.copos.numerics.conic.Pencil;

/**
 * The global minimum of δᵀQδ on the slice of a small cone with Lorentz factors and rows. A node's bound is the largest
 * λ for which Q − λeeᵀ lies in its {@link InnerCone}. It is split on a pair that its dual matrix violates, or else by a
 * hyperplane across the direction in which that matrix is most spread.
 */
final class SpatialBranching {
    private static final int MAX_STEPS = 60;
    private static final int KEPT_POINTS = 8;

    /** Deeper nodes have so many rows that their relaxations are slow, and too thin to give more digits. */
    private static final int MAX_DEPTH = 28;

    /** A cone with no interior has relaxations that do not converge or give no point, and so have its parts. */
    private static final int MAX_FAILURES = 100;

    /** The shares of Q's largest entry: the accuracy if none is asked for, and the finest. */
    private static final double OWN_ACCURACY = 1e-8;

    private static final double FINEST_ACCURACY = 1e-10;

    /** How far a point may miss the cone. */
    private static final double ON_CONE = 1e-12;

    private final OracleRequest request;
    private final ConeShape root;
    private final SymmetricMatrix matrix;
    private final double unit;
    private final double[] identity;
    private final double accuracy;
    private final double cutoff;

    /** The lowest first. */
    private final List<double[]> points = new ArrayList<>();

    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
    private double closed = Double.POSITIVE_INFINITY;
    private int failures;

    private record Node(ConeShape shape, double bound, int depth) {}

    SpatialBranching(OracleRequest request, ConeShape root) {
        this.request = request;
        this.root = root;
        SymmetricMatrix given = ((QuadraticSubproblem) request.subproblem()).matrix();
        unit = given.maxAbs() == 0 ? 1 : Math.scalb(1.0, Math.getExponent(given.maxAbs()));
        matrix = SymmetricMatrix.of(given.order(), (i, j) -> given.get(i, j) / unit);
        identity = root.cone.identity();
        accuracy = request.accuracy() == 0 ? OWN_ACCURACY : Math.max(FINEST_ACCURACY, request.accuracy() / unit);
        cutoff = request.cutoff().orElse(Double.POSITIVE_INFINITY) / unit;
    }

    OracleAnswer search(int maxNodes) {
        request.warmStarts().forEach(start -> offer(start, root));
        open.add(new Node(root, -root.cone.formBound(matrix), 0));
        int nodes = 0;
        while (nodes < maxNodes
                && !open.isEmpty()
                && !isSettled(nodes)
                && !request.stop().isRaised()) {
            expand(open.remove());
            nodes++;
        }
        return (points.isEmpty() ? OracleAnswer.withoutPoint() : OracleAnswer.of(points))
                .withLowerBound(unit * Math.min(value(), bound()), Evidence.NUMERICAL)
                .withStopped(
                        !open.isEmpty() && !isSettled(nodes) && request.stop().isRaised())
                .withWork(nodes);
    }

    private double value() {
        return points.isEmpty() ? Double.POSITIVE_INFINITY : matrix.quadraticForm(points.get(0));
    }

    private double bound() {
        return open.isEmpty() ? closed : Math.min(closed, open.element().bound);
    }

    /** A bound above this closes a node. */
    private double target() {
        return Math.min(value(), cutoff) - accuracy;
    }

    private boolean isSettled(int nodes) {
        return open.element().bound >= target()
                || (nodes > 0 && request.cutoff().isPresent() && value() < cutoff - accuracy / 4);
    }

    private void expand(Node node) {
        InteriorPoint kernel = new InteriorPoint();
        int level = kernel.addVariable(-1);
        SymmetricMatrix square = SymmetricMatrix.of(identity.length, (i, j) -> -identity[i] * identity[j]);
        InnerCone cone = new InnerCone(
                node.shape, new TreeMap<>(Map.of(Pencil.CONSTANT, matrix, level, square)), variable -> 1, kernel, 0);
        if (cone.momentCount() == 0) {
            return;
        }
        kernel.start(false, 1);
        double bound = node.bound;
        double[][] moments = Squares.identity(identity.length);
        // No point has a higher value, so such a bound shows that there is none.
        double highest = root.cone.formBound(matrix) + 1;
        for (int step = 0;
                step < MAX_STEPS && bound < Math.min(highest, target()) && kernel.step(request.stop());
                step++) {
            double[] x = kernel.x();
            moments = cone.moments();
            if (kernel.primalResidual() == 0 && (kernel.gap() < 1e-4 || x[level] > Math.min(highest, target()))) {
                // On the slice, ‖δ‖² is at most 2.
                bound = Math.max(bound, x[level] + 2 * Math.min(0, cone.leastEigenvalue(x)));
                offer(Products.times(moments, identity), node.shape);
            }
            if (kernel.gap() < accuracy / 10 && Vectors.norm(kernel.reducedCost()) < accuracy) {
                break;
            }
        }
        Stream.of(cone.momentColumns()).forEach(column -> offer(column, node.shape));
        boolean failed = bound < target() && (kernel.gap() > 1e-4 || points.isEmpty());
        if (bound >= highest) {
            return;
        }
        boolean last = bound >= target() || node.depth == MAX_DEPTH || (failed && ++failures > MAX_FAILURES);
        List<Cone> halves = last ? List.of() : halves(node.shape, moments);
        closed = halves.isEmpty() ? Math.min(closed, bound) : closed;
        for (Cone half : halves) {
            open.add(new Node(ImpliedEqualities.stated(ConeShape.of(half)), bound, node.depth + 1));
        }
    }

    private List<Cone> halves(ConeShape shape, double[][] moments) {
        ToDoubleFunction<int[]> both = pair -> Math.min(moments[pair[0]][pair[0]], moments[pair[1]][pair[1]]);
        Optional<int[]> pair = Stream.of(shape.pairs)
                .filter(each -> both.applyAsDouble(each) > ON_CONE * ON_CONE)
                .max(Comparator.comparingDouble(both));
        if (pair.isPresent()) {
            return IntStream.of(pair.get())
                    .mapToObj(i -> shape.narrowed(new double[0][], new int[][] {{i, i}}))
                    .toList();
        }
        double[] mean = Products.times(moments, identity);
        double mass = Vectors.dot(identity, mean);
        if (!(mass > 0 && Vectors.isFinite(mean))) {
            return List.of();
        }
        double[][] covariance = Squares.plus(moments, -1 / mass, Products.gram(new double[][] {mean}));
        double[] axis = SymmetricEigensolver.of(covariance).eigenvector(mean.length - 1);
        double[] row = Vectors.plus(axis, -Vectors.dot(axis, mean) / mass, identity);
        return DoubleStream.of(1, -1)
                .mapToObj(sign -> shape.with(
                        shape.equalities,
                        Stream.concat(Stream.of(shape.inequalities), Stream.<double[]>of(Vectors.scaled(sign, row)))
                                .toArray(double[][]::new),
                        shape.pairs))
                .toList();
    }

    /** Keeps a point that lies in the cone, if it is among the lowest. */
    private void offer(double[] ray, ConeShape part) {
        double[] refined = part.span().refined(ray);
        double[] point = Vectors.scaled(1 / Vectors.dot(identity, refined), refined);
        Arrays.setAll(point, i -> root.isNonnegative(i) && Math.abs(point[i]) < ON_CONE / 10 ? 0 : point[i]);
        boolean inside = Vectors.isFinite(point)
                && root.cone.contains(point, ON_CONE)
                && IntStream.range(0, point.length).noneMatch(i -> root.isNonnegative(i) && point[i] < 0)
                && Stream.of(root.pairs).allMatch(pair -> point[pair[0]] == 0 || point[pair[1]] == 0);
        if (!inside) {
            return;
        }
        Predicate<double[]> near = other -> Vectors.norm(Vectors.plus(point, -1, other)) < 1e-4;
        double value = matrix.quadraticForm(point);
        if (points.stream().noneMatch(near.and(other -> matrix.quadraticForm(other) <= value))) {
            points.removeIf(near);
            points.add(point);
            points.sort(Comparator.comparingDouble(matrix::quadraticForm));
            points.subList(Math.min(KEPT_POINTS, points.size()), points.size()).clear();
        }
    }
}
