package org.copos.oracle.bnb.local;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.search.graph.CliqueSpace;
import org.copos.numerics.search.graph.CliqueTabu;
import org.copos.oracle.bnb.scale.UnitMatrix;
import org.jspecify.annotations.Nullable;

/** Collects local minima, from the warm starts and from seeded starts. */
public final class LocalSearch {
    private static final int FIRST_STARTS = 6;
    private static final long FIRST_BUDGET = 50_000_000;

    private final UnitMatrix matrix;
    private final OracleRequest request;
    private final Descent descent;
    private final Minima minima = new Minima();
    private final SplittableRandom random;
    private final double[] start;

    /** Where the walk from one local minimum to the next stands. */
    private double[] current = {};

    private double currentValue = Double.POSITIVE_INFINITY;

    /** The work that {@link #explore} was granted and has not used. It is negative after an overrun. */
    private long allowance;

    private boolean cutShort;

    /** For a graph's matrix, the search that replaces the walk, and the row of each of its vertices. */
    private @Nullable CliqueTabu tabu;

    private int[] tabuRows = {};

    public LocalSearch(UnitMatrix matrix, OracleRequest request) {
        this.matrix = matrix;
        this.request = request;
        descent = new Descent(matrix, request.stop());
        random = new SplittableRandom(request.seed());
        start = new double[matrix.order()];
    }

    public Minima minima() {
        return minima;
    }

    /** Descends from the warm starts, the best vertex and a few random vertices, as far as that is cheap. */
    public LocalSearch start() {
        for (double[] warm : request.warmStarts()) {
            descend(warm, FIRST_BUDGET - descent.work());
        }
        int best = 0;
        for (int i = 1; i < start.length; i++) {
            best = matrix.source().get(i, i) < matrix.source().get(best, best) ? i : best;
        }
        fromVertex(best);
        for (int k = 0; k < FIRST_STARTS && !cutShort; k++) {
            fromVertex(random.nextInt(start.length));
        }
        return this;
    }

    /** Takes the best point all the way down, if {@link #start} ran out of work. */
    public void finish() {
        if (cutShort) {
            polish(minima.best());
        }
    }

    /** From now on looks for cliques, which is many times quicker than descending. */
    public void useGraph(CliqueSpace graph) {
        tabu = graph.newTabu(request.seed());
        tabuRows = graph.vertices;
    }

    /** Iterated local search: keeps about half of a minimum's support, forces a vertex in, and descends again. */
    public void explore(long work) {
        if (tabu != null) {
            exploreCliques(tabu, work);
            return;
        }
        allowance += work;
        while (allowance > 0 && !request.stop().isRaised()) {
            long before = descent.work();
            boolean afresh = current.length == 0 || random.nextInt(16) == 0;
            for (int i = 0; i < start.length; i++) {
                start[i] = !afresh && current[i] > 0 && random.nextBoolean() ? current[i] : 0;
            }
            start[random.nextInt(start.length)] = 0.25;
            polish(start);
            if (afresh || descent.value() <= currentValue) {
                current = descent.point().clone();
                currentValue = descent.value();
            }
            allowance -= descent.work() - before;
        }
    }

    private void exploreCliques(CliqueTabu search, long work) {
        if (search.explore(work)) {
            Arrays.fill(start, 0);
            for (int vertex : search.best()) {
                start[tabuRows[vertex]] = 1;
            }
            polish(start);
        }
    }

    /** Descends from the positive part of a point, if it has one. */
    public void polish(double[] point) {
        descend(point, Long.MAX_VALUE);
    }

    private void descend(double[] point, long budget) {
        for (double weight : point) {
            if (weight > 0) {
                cutShort = !descent.from(point, budget);
                minima.offer(descent.point(), descent.value());
                return;
            }
        }
    }

    private void fromVertex(int vertex) {
        Arrays.fill(start, 0);
        start[vertex] = 1;
        descend(start, FIRST_BUDGET - descent.work());
    }
}
