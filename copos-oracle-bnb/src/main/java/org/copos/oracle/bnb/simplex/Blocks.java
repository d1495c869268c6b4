package org.copos.oracle.bnb.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.oracle.bnb.local.Minima;
import org.copos.oracle.bnb.scale.Tolerance;
import org.copos.oracle.bnb.scale.UnitMatrix;

/**
 * A matrix whose entries outside some diagonal blocks all equal one value c, such as a block diagonal matrix or that of
 * a disconnected graph. If each block's minimum γ_b is above c, the minimum is c + 1 / Σ 1/(γ_b − c), and otherwise
 * it is the least γ_b. So the blocks' searches add up, where one search of the whole would multiply them.
 */
public final class Blocks {
    /** Smaller matrices are quicker to search whole. */
    private static final int LEAST_ORDER = 16;

    private final Oracle oracle;
    private final UnitMatrix matrix;
    private final OracleRequest request;
    private final Tolerance tolerance;
    private final double outside;
    private final double cutoff;
    private final List<Block> blocks = new ArrayList<>();
    private long nodes;
    private boolean stopped;

    /** A block and what is known of it, all in the units of the whole matrix. */
    private final class Block {
        final int[] vertices;
        final SymmetricMatrix entries;
        List<double[]> points;
        double bound;

        Block(int[] vertices) {
            this.vertices = vertices;
            entries = SymmetricMatrix.of(vertices.length, (i, j) -> matrix.at(vertices[i], vertices[j]));
            points = request.warmStarts().stream()
                    .map(start ->
                            Arrays.stream(vertices).mapToDouble(i -> start[i]).toArray())
                    .toList();
            points = oracle.scout(request());
            bound = QuadraticSubproblem.simplexLowerBound(entries);
        }

        OracleRequest request() {
            return request.forSubproblem(QuadraticSubproblem.onSimplex(entries))
                    .withAccuracy(tolerance.gap() * 3 / 4)
                    .withWarmStarts(points)
                    .withListener(progress -> request.listener()
                            .accept(Progress.of(nodes + progress.count(), progress.unit())
                                    .withBounds(matrix.fromUnit(combine(Block::value)), bound())));
        }

        double value() {
            return entries.quadraticForm(points.get(0));
        }
    }

    private Blocks(Oracle oracle, UnitMatrix matrix, OracleRequest request, double outside) {
        this.oracle = oracle;
        this.matrix = matrix;
        this.request = request;
        this.outside = outside;
        tolerance = Tolerance.of(request, matrix);
        cutoff = matrix.toUnit(request.cutoff().orElse(Double.POSITIVE_INFINITY));
    }

    /**
     * The answer, if the matrix has such blocks and both its minimum and the cutoff seem to lie above c. Otherwise the
     * blocks are {@link Components}, which need less work.
     */
    public static Optional<OracleAnswer> minimize(Oracle oracle, UnitMatrix matrix, OracleRequest request) {
        SymmetricMatrix source = matrix.source();
        int order = source.order();
        double limit = request.cutoff().orElse(Double.POSITIVE_INFINITY);
        for (int i = 0; i < order; i++) {
            limit = Math.min(limit, source.get(i, i));
        }
        double tried = Double.NaN;
        for (int j = 1; j < order && order >= LEAST_ORDER; j++) {
            double value = source.get(0, j);
            if (value < limit && value != tried && mayBeApart(source, j)) {
                tried = value;
                List<int[]> parts = split(source, value, request.stop());
                // Peeling off a few vertices at a time would cost more in copies than it saves.
                if (parts.size() > 1 && parts.stream().allMatch(part -> part.length <= 0.8 * order)) {
                    return new Blocks(oracle, matrix, request, matrix.toUnit(value)).solve(parts);
                }
            }
        }
        return Optional.empty();
    }

    /** If vertices 0 and j lie in different blocks, each vertex is outside one of them. This fails fast. */
    private static boolean mayBeApart(SymmetricMatrix source, int j) {
        double value = source.get(0, j);
        for (int i = 1; i < source.order(); i++) {
            if (source.get(0, i) != value && source.get(j, i) != value) {
                return false;
            }
        }
        return true;
    }

    /** The connected components of the entries that differ from a value, or none if stopped. */
    private static List<int[]> split(SymmetricMatrix source, double value, StopSignal stop) {
        int[] queue = IntStream.range(0, source.order()).toArray();
        double[] row = new double[queue.length];
        List<int[]> parts = new ArrayList<>();
        int start = 0;
        int reached = 1;
        for (int next = 0; reached < queue.length; next++) {
            if (next == reached) {
                parts.add(Arrays.copyOfRange(queue, start, reached));
                start = reached++;
            }
            if (stop.isRaised()) {
                return List.of();
            }
            source.copyRow(queue[next], row);
            for (int k = reached; k < queue.length; k++) {
                int vertex = queue[k];
                if (row[vertex] != value) {
                    queue[k] = queue[reached];
                    queue[reached++] = vertex;
                }
            }
        }
        parts.add(Arrays.copyOfRange(queue, start, reached));
        return parts;
    }

    private Optional<OracleAnswer> solve(List<int[]> parts) {
        for (int[] part : parts) {
            blocks.add(new Block(part));
        }
        if (combine(Block::value) <= outside + tolerance.gap()) {
            return Optional.empty();
        }
        boolean proved = false;
        while (!proved && !stopped && !isBelowCutoff()) {
            proved = searchEach();
        }
        List<double[]> points = points();
        return Optional.of(OracleAnswer.of(points)
                .withLowerBound(Math.min(bound(), matrix.source().quadraticForm(points.get(0))), Evidence.NUMERICAL)
                .withStopped(stopped)
                .withWork(nodes));
    }

    /** Gives each block its share of the cutoff, and tells whether none had a point below that. */
    private boolean searchEach() {
        double share = (cutoff - outside) / (combine(Block::value) - outside);
        boolean proved = true;
        for (int k = 0; k < blocks.size() && !stopped; k++) {
            Block block = blocks.get(k);
            boolean limited = share > 0 && share < 1;
            double own = outside + share * (block.value() - outside);
            OracleAnswer answer = oracle.minimize(limited ? block.request().withCutoff(own) : block.request());
            block.points = answer.points();
            block.bound = Math.max(block.bound, answer.lowerBound());
            nodes += answer.work();
            stopped = answer.stopped();
            proved &= !limited || block.value() >= own;
        }
        return proved;
    }

    private boolean isBelowCutoff() {
        return request.cutoff().isPresent()
                && matrix.source().quadraticForm(point(0)) < request.cutoff().getAsDouble();
    }

    private double bound() {
        return matrix.boundFromUnit(tolerance.claim(combine(block -> block.bound)));
    }

    /** The minimum of the whole, given each block's. */
    private double combine(ToDoubleFunction<Block> minimum) {
        double least = blocks.stream().mapToDouble(minimum).min().orElseThrow();
        double reciprocals = blocks.stream()
                .mapToDouble(block -> 1 / (minimum.applyAsDouble(block) - outside))
                .sum();
        return least > outside ? outside + 1 / reciprocals : least;
    }

    private List<double[]> points() {
        Minima minima = new Minima();
        int most = blocks.stream().mapToInt(block -> block.points.size()).max().orElseThrow();
        for (int rank = 0; rank < most; rank++) {
            double[] point = point(rank);
            minima.offer(point, matrix.toUnit(matrix.source().quadraticForm(point)));
        }
        return minima.points();
    }

    /** The best mixture of each block's point of this rank, or its last. */
    private double[] point(int rank) {
        Function<Block, double[]> own = block -> block.points.get(Math.min(rank, block.points.size() - 1));
        ToDoubleFunction<Block> value = block -> block.entries.quadraticForm(own.apply(block));
        Block best = Collections.min(blocks, Comparator.comparingDouble(value));
        double least = value.applyAsDouble(best) - outside;
        double[] point = new double[matrix.order()];
        for (Block block : least > 0 ? blocks : List.of(best)) {
            double weight = least > 0 ? least / (value.applyAsDouble(block) - outside) : 1;
            for (int i = 0; i < block.vertices.length; i++) {
                point[block.vertices[i]] = weight * own.apply(block)[i];
            }
        }
        return Vectors.scaled(1 / Arrays.stream(point).sum(), point);
    }
}
