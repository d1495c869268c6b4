package org.copos.core.internal.programs.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.core.ConicResult.Point;
import org.copos.core.Cut;
import org.copos.core.SolveResult;
import org.copos.core.internal.judge.conic.Duality;
import org.copos.core.internal.runtime.Reformulation;
import org.copos.numerics.sparse.SparseVector;

/**
 * The copositive program in which each completely positive block must be Σ λ δδᵀ over finitely many points δ of its
 * cone, with λ ≥ 0. Its variables are the program's, and then a λ for each point.
 */
final class Restriction implements Reformulation<CopositiveProgram, SolveResult, Optional<Point>> {
    private final ConicProgram program;
    private final List<Cut> points;
    private final int variables;
    /** The blocks that stay. */
    private final List<Integer> kept = new ArrayList<>();

    private final CopositiveProgram restricted;

    private Restriction(ConicProgram program, List<Cut> points) {
        this.program = program;
        this.points = points;
        CopositiveProgram data = program.data();
        variables = data.dimension();
        int all = variables + points.size();
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(Arrays.copyOf(data.cost(), all));
        data.linearConstraints().forEach(row -> builder.subjectTo(widened(row, all)));
        for (int position = 0; position < data.constraints().size(); position++) {
            Block block = data.constraints().get(position);
            if (program.completelyPositive().contains(position)) {
                Entry.of(block, position).forEach(entry -> builder.subjectTo(equation(entry)));
            } else {
                Map<Integer, SymmetricMatrix> own = new HashMap<>();
                IntStream.of(block.variables())
                        .forEach(v -> own.put(v, block.coefficients().get(v)));
                builder.subjectTo(Block.of(block.constant(), all, own, block.cone()));
                kept.add(position);
            }
        }
        for (int v = variables; v < all; v++) {
            builder.subjectTo(LinearConstraint.between(Double.NEGATIVE_INFINITY, all, Map.of(v, -1.0), 0));
        }
        data.set()
                .asPolyhedron()
                .ifPresentOrElse(
                        faces -> faces.forEach(row -> builder.subjectTo(widened(row, all))),
                        () -> builder.over(new Cylinder(data.set(), variables)));
        restricted = builder.build();
    }

    static Restriction apply(ConicProgram program, List<Cut> points) {
        return new Restriction(program, points);
    }

    private static LinearConstraint widened(LinearConstraint row, int dimension) {
        SparseVector a = SparseVector.of(row);
        Map<Integer, Double> weights = new HashMap<>();
        IntStream.range(0, a.size()).forEach(k -> weights.put(a.indices()[k], a.values()[k]));
        return LinearConstraint.between(row.lower(), dimension, weights, row.upper());
    }

    private LinearConstraint equation(Entry entry) {
        Map<Integer, Double> weights = new HashMap<>(entry.weights());
        for (int k = 0; k < points.size(); k++) {
            if (points.get(k).block() == entry.block()) {
                weights.put(variables + k, -entry.in(List.of(points.get(k).point())));
            }
        }
        double end = 0 - entry.constant();
        return LinearConstraint.between(end, variables + points.size(), weights, end);
    }

    @Override
    public CopositiveProgram problem() {
        return restricted;
    }

    @Override
    public Optional<Point> invert(SolveResult result) {
        return result.x().map(this::invert);
    }

    /** Of a point or a ray. The heaviest columns come first. */
    Point invert(double[] values) {
        List<Cut> weighted = IntStream.range(0, points.size())
                .mapToObj(k -> Cut.of(points.get(k).block(), points.get(k).point(), values[variables + k]))
                .sorted(Comparator.comparingDouble(cut -> -cut.weight()))
                .toList();
        Map<Integer, List<double[]>> factors = new TreeMap<>();
        program.completelyPositive().forEach(block -> factors.put(block, Dualization.columns(weighted, block)));
        return new Point(Arrays.copyOf(values, variables), factors);
    }

    /** A result's cuts in the program's blocks, and for a curved set the normal that they leave at its boundary. */
    List<Cut> cutsOf(SolveResult result) {
        List<Cut> cuts = new ArrayList<>();
        double[] normal = result.x().isPresent() ? restricted.cost() : new double[restricted.dimension()];
        for (Cut cut : result.cuts()) {
            cuts.add(Cut.of(kept.get(cut.block()), cut.point(), cut.weight()));
            Block block = restricted.constraints().get(cut.block());
            normal = Vectors.plus(normal, cut.weight(), block.subgradient(normal, cut.point()));
        }
        double[] weights = result.multipliers();
        for (int r = 0; r < weights.length; r++) {
            SparseVector.of(restricted.linearConstraints().get(r)).addTo(normal, weights[r]);
        }
        if (restricted.set() instanceof Cylinder) {
            cuts.add(Cut.of(Duality.SET, Arrays.copyOf(normal, variables), 1));
        }
        return cuts;
    }

    /** A set in the first variables, which leaves the others free. */
    private record Cylinder(Projection base, int variables) implements Projection {
        @Override
        public double[] project(double[] x) {
            double[] nearest = x.clone();
            System.arraycopy(base.project(Arrays.copyOf(x, variables)), 0, nearest, 0, variables);
            return nearest;
        }

        @Override
        public double lowestAlong(double[] direction) {
            return Arrays.stream(direction, variables, direction.length).allMatch(entry -> entry == 0)
                    ? base.lowestAlong(Arrays.copyOf(direction, variables))
                    : Double.NEGATIVE_INFINITY;
        }
    }
}
