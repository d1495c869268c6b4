package org.copos.check.rules;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks the tree of one part, on one thread. A node is a set S of chosen vertices and a set of candidates, no one of
 * which is apart from a chosen vertex. To close it is to show that no critical support holds S and otherwise only
 * candidates. The walk then returns to the parent, and closing the top node proves the part.
 */
public final class Replay {
    private final Block block;
    private final int[] chosen;
    private final Pivots pivots;
    private final CliqueRule cliqueRule;

    /** The candidates of each node on the path, by its number of chosen vertices. */
    private final long[][] path;

    private int depth;
    private int top;
    private int topCandidates;

    /** The subtree that is being proved, or null between parts. */
    private @Nullable BitSet part;

    private int obstacle;
    private long steps;

    public Replay(Block block) {
        this.block = block;
        chosen = new int[block.order()];
        path = new long[block.order() + 1][];
        pivots = new Pivots(block, chosen);
        cliqueRule = new CliqueRule(block.order());
    }

    /** Starts a part. One that was left unfinished proves nothing. */
    public void begin(int[] first, int[] candidates) {
        Exact.poll(block.stop);
        part = null;
        depth = 0;
        path[0] = Sets.of(block.order(), joined(first, candidates));
        for (int vertex : first) {
            if (!choose(vertex)) {
                throw new IllegalArgumentException("two chosen vertices are apart");
            }
        }
        top = depth;
        topCandidates = Sets.size(path[depth]);
        part = block.ledger.key(chosen(), path[depth]);
    }

    /** Whether the part has a node left to close. */
    public boolean isOpen() {
        return part != null;
    }

    public int depth() {
        return depth;
    }

    public int[] chosen() {
        return Arrays.copyOf(chosen, depth);
    }

    /** The node's candidates, in ascending order. */
    public int[] candidates() {
        return Sets.members(path[depth]);
    }

    /** Takes a candidate from the node, and enters the child in which it is chosen. */
    public boolean branch(int candidate) {
        startStep();
        return choose(candidate);
    }

    /** Takes a candidate from the node by Lemma 5. */
    public boolean drop(int candidate) {
        startStep();
        pivots.prepare(depth);
        if (!Sets.has(path[depth], candidate) || !pivots.excludes(candidate)) {
            return false;
        }
        Sets.remove(path[depth], candidate);
        return true;
    }

    /** Leaves the node to another part. It must be smaller than this one, or a proof could be circular. */
    public boolean defer() {
        startStep();
        if (Sets.size(path[depth]) >= topCandidates) {
            return false;
        }
        block.ledger.owe(block.ledger.key(chosen(), path[depth]));
        return closeIf(true);
    }

    /** Closes the node by Lemma 6 for λ = B_SS⁻¹μ, and Lemma 5 for the candidates at which Bλ may be negative. */
    public boolean signs(int @Nullable [] multipliers) {
        startStep();
        obstacle = -1;
        pivots.prepare(depth);
        if (!pivots.combine(multipliers)) {
            return false;
        }
        long[] candidates = path[depth];
        obstacle = Sets.next(candidates, -1);
        while (obstacle >= 0 && (pivots.isNonnegativeAt(obstacle) || pivots.excludes(obstacle))) {
            obstacle = Sets.next(candidates, obstacle);
        }
        return closeIf(obstacle < 0);
    }

    /** The candidate at which {@link #signs} last failed, or −1 if it failed on the chosen vertices. */
    public int obstacle() {
        return obstacle;
    }

    /** Closes the node by Lemma 5 or 6, for integers z on the chosen vertices and the exact matrix C. */
    public boolean vector(BigInteger[] z) {
        startStep();
        int[] support = chosen();
        if (z.length != depth || Arrays.stream(z).noneMatch(entry -> entry.signum() > 0)) {
            return false;
        }
        if (Arrays.stream(z).anyMatch(entry -> entry.signum() < 0)
                && Exact.form(block, support, z, block.stop).signum() <= 0) {
            return closeIf(true);
        }
        boolean positive = false;
        for (int vertex : vertices()) {
            Exact.poll(block.stop);
            int sign = Exact.rowProduct(block, vertex, support, z).signum();
            if (sign < 0) {
                return false;
            }
            positive |= sign > 0 && !Sets.has(path[depth], vertex);
        }
        return closeIf(positive || !block.strict);
    }

    /** Closes the node by Lemma 7. The vertices are those of the node, in any order. */
    public boolean factor(int[] vertices, double[][] factor, double[][] multipliers) {
        startStep();
        pivots.prepare(depth);
        double[][] columns = new double[vertices.length][depth];
        for (int i = 0; i < vertices.length; i++) {
            for (int s = 0; s < depth; s++) {
                columns[i][s] = block.image[vertices[i]][chosen[s]];
            }
        }
        return closeIf(Arrays.equals(Sets.of(block.order(), vertices), Sets.of(block.order(), vertices()))
                && (depth == 0 || pivots.combine(null))
                && FactorRule.holds(block, vertices, columns, factor, multipliers, false));
    }

    /** Closes the node by Lemma 9. */
    public boolean colouring(int[] shares, int[][] classes) {
        startStep();
        Weights weights = block.weights();
        return closeIf(
                weights != null && weights.areCovered(path[depth], weights.room(chosen, depth), shares, classes));
    }

    /** Closes the node by Lemma 10, with the first {@code length} numbers as the chains. */
    public boolean cliques(int[] chains, int length) {
        startStep();
        Weights weights = block.weights();
        if (weights == null) {
            return false;
        }
        long room = weights.room(chosen, depth);
        return closeIf(room >= 0
                && cliqueRule.holds(weights.neighbours, path[depth], room / weights.heaviest, chains, length));
    }

    /** Closes the node by Lemma 11. The vector x is empty, or has an entry for each vertex of the block. */
    public boolean semidefinite(BigInteger[] x) {
        startStep();
        int[] vertices = vertices();
        int sign = Exact.leastEigenvalueSign(block, vertices, block.stop);
        if (sign != 0 || !block.strict) {
            return closeIf(sign >= 0);
        }
        if (x.length != block.order()) {
            return false;
        }
        BigInteger[] own = Arrays.stream(vertices).mapToObj(vertex -> x[vertex]).toArray(BigInteger[]::new);
        return closeIf(Arrays.stream(vertices)
                .allMatch(row -> Exact.rowProduct(block, row, vertices, own).signum() > 0));
    }

    /** Closes the node by Lemma 12. Each argument has a row for every vertex of the block, and w and Y one column. */
    public boolean tangent(BigInteger[] zero, double[][] factor, double[][] w, double[][] multipliers) {
        startStep();
        int[] all = IntStream.range(0, block.order()).toArray();
        if (block.strict
                || zero.length != all.length
                || !Arrays.stream(w).allMatch(row -> row.length == 1 && row[0] > 0 && row[0] <= 4)
                || Arrays.stream(zero).allMatch(entry -> entry.signum() == 0)
                || !FactorRule.holds(block, all, w, factor, multipliers, true)) {
            return false;
        }
        return closeIf(Arrays.stream(all).allMatch(row -> {
            Exact.poll(block.stop);
            int slope = Exact.rowProduct(block, row, all, zero).signum();
            return slope >= 0 && zero[row].signum() >= 0 && slope * zero[row].signum() == 0;
        }));
    }

    private int[] vertices() {
        return joined(chosen(), candidates());
    }

    private static int[] joined(int[] first, int[] second) {
        int[] all = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, all, first.length, second.length);
        return all;
    }

    private boolean choose(int vertex) {
        if (!Sets.has(path[depth], vertex)) {
            return false;
        }
        long[] compatible = block.compatible(vertex);
        if (path[depth + 1] == null) {
            path[depth + 1] = Sets.empty(block.order());
        }
        Sets.remove(path[depth], vertex);
        Sets.intersect(path[depth], compatible, path[depth + 1]);
        pivots.forgetFrom(depth);
        chosen[depth++] = vertex;
        return true;
    }

    private void startStep() {
        if (part == null) {
            throw new IllegalArgumentException("no part is open");
        }
        if (++steps % 256 == 0) {
            Exact.poll(block.stop);
        }
    }

    private boolean closeIf(boolean shown) {
        if (shown && depth > top) {
            depth--;
        } else if (shown) {
            block.ledger.prove(Objects.requireNonNull(part));
            part = null;
        }
        return shown;
    }
}
