package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.check.rules.Block;
import org.copos.numerics.search.tree.Pass;

/** Closes, in integer arithmetic, the nodes whose chosen vertices are singular or nearly so. */
final class ExactSearch {
    /** With fewer candidates than this, a subtree is not worth sharing, nor a test for convexity. */
    private static final int FEW = 4;

    /** The rough cost of one entry of a tableau, in a pass's units of work. */
    private static final long ENTRY_COST = 500;

    private final Block block;
    private final Steps steps;
    private final Pass.Worker worker;
    private final Consumer<Point> obstacles;
    private final StopSignal stop;

    /** A nonnegative point of the block that stands in the way of the claim goes to {@code obstacles}. */
    ExactSearch(Block block, Steps steps, Pass.Worker worker, Consumer<Point> obstacles, StopSignal stop) {
        this.block = block;
        this.steps = steps;
        this.worker = worker;
        this.obstacles = obstacles;
        this.stop = stop;
    }

    /** Closes the present node, which has a chosen vertex. After an obstacle it cancels the search instead. */
    void close() {
        int[] chosen = steps.chosen();
        // Most often the last vertex has made the others singular, and this vector says so.
        BigInteger[] z = NullVector.of(chosen.length - 1, (i, j) -> block.at(chosen[i], chosen[j]), stop);
        if (steps.vector(z)) {
            return;
        } else if (Point.of(chosen, z).valueOn(block).signum() <= 0) {
            throw giveUp(z);
        }
        Tableau tableau = Tableau.of(
                block,
                IntStream.concat(Arrays.stream(chosen), Arrays.stream(steps.candidates()))
                        .toArray(),
                stop);
        for (int s = 0; s < chosen.length; s++) {
            if (tableau.sign(s, s) <= 0) {
                BigInteger[] padded = Arrays.copyOf(tableau.extension(s), chosen.length);
                Arrays.fill(padded, s + 1, padded.length, BigInteger.ZERO);
                closeBy(padded);
                return;
            }
            tableau = tableau.after(s, tableau.candidates().skip(1).toArray(), stop);
        }
        search(tableau);
    }

    /** A critical support holds, for each pivot, a candidate with a negative entry in that pivot's row. */
    private void search(Tableau tableau) {
        long size = tableau.depth() + tableau.candidates().count();
        if (!worker.visit(ENTRY_COST * size * size)) {
            throw new CancellationException();
        }
        int[] alive = tableau.candidates().filter(c -> tableau.sign(c, c) > 0).toArray();
        int pivot = IntStream.range(0, tableau.depth())
                .boxed()
                .min(Comparator.comparingInt(s -> negativeIn(tableau, s, alive).length))
                .orElseThrow();
        int[] branches = negativeIn(tableau, pivot, alive);
        for (int c : tableau.candidates().toArray()) {
            if (tableau.sign(c, c) <= 0 && (branches.length > 0 || tableau.sign(pivot, c) < 0)) {
                steps.branch(tableau.vertex(c));
                closeBy(tableau.extension(c));
            }
        }
        if (branches.length >= FEW && tableau.seemsDefinite(alive) && steps.semidefinite(new BigInteger[0])) {
            return;
        }
        for (int c : branches) {
            steps.branch(tableau.vertex(c));
            int[] left = steps.candidates();
            if (left.length >= FEW && worker.isHelpOffered()) {
                worker.share(steps.defer());
            } else {
                int[] kept = Arrays.stream(alive)
                        .filter(other -> Arrays.binarySearch(left, tableau.vertex(other)) >= 0)
                        .toArray();
                search(tableau.after(c, kept, stop));
            }
        }
        closeBy(tableau.inverseColumn(pivot));
    }

    private static int[] negativeIn(Tableau tableau, int row, int[] places) {
        return Arrays.stream(places).filter(c -> tableau.sign(row, c) < 0).toArray();
    }

    private void closeBy(BigInteger[] z) {
        if (!steps.vector(z)) {
            throw giveUp(z);
        }
    }

    /** The checker takes every vector with zᵀAz ≤ 0 but a witness, or a zero that the claim does not allow. */
    private CancellationException giveUp(BigInteger[] z) {
        obstacles.accept(Point.of(steps.chosen(), z));
        return new CancellationException();
    }
}
