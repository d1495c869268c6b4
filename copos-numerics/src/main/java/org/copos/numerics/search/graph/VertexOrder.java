package org.copos.numerics.search.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;

/**
 * Chooses the order of the vertices for a clique search, whose greedy colourings follow it. Smallest-last suits most
 * graphs. Some dense ones have a colouring much nearer to the clique number than that order finds, and then its
 * classes, one after the other, are much better. Unless stopped, the choice depends on the graph alone.
 */
public final class VertexOrder {
    /** A smaller or sparser graph is searched in about the time that the colouring would take. */
    private static final int LEAST_ORDER = 250;

    private static final double LEAST_DENSITY = 0.7;

    /** Each class takes a copy of the graph. */
    private static final int LARGEST_ORDER = 1500;

    /**
     * The share of the gap between the greedy colouring and a clique that the new colouring may leave. On random
     * graphs, where smallest-last is the better order, it leaves about two thirds.
     */
    private static final double GAP_LEFT = 0.5;

    /** The greedy colouring finds classes of this size as well. */
    private static final int SMALL_CLASS = 3;

    /** The tabu search's work for each pair of vertices that are left. */
    private static final long WORK_FOR_A_PAIR = 10;

    private VertexOrder() {}

    public static int[] of(long[][] neighbours, StopSignal stop) {
        int order = neighbours.length;
        int[] smallestLast = Subgraph.whole(neighbours).smallestLast();
        long degrees = Arrays.stream(neighbours)
                .flatMapToLong(Arrays::stream)
                .map(Long::bitCount)
                .sum();
        if (order < LEAST_ORDER || order > LARGEST_ORDER || degrees < LEAST_DENSITY * order * order) {
            return smallestLast;
        }
        if (largeIndependentSet(Bits.renumbered(neighbours, smallestLast)).length <= SMALL_CLASS) {
            return smallestLast;
        }
        CliqueTabu cliques = new CliqueTabu(neighbours, 0);
        cliques.explore(5 * WORK_FOR_A_PAIR * order * order);
        int size = cliques.best().length;
        double allowed = size + GAP_LEFT * (greedyColours(Bits.renumbered(neighbours, smallestLast)) - size);
        int[] left = smallestLast;
        int[] byClass = new int[order];
        for (int colours = 1; left.length > 0; colours++) {
            int[] places = largeIndependentSet(Bits.renumbered(neighbours, left));
            // Later classes are no larger, so this gives up on most graphs after a few.
            if (colours - 1 + (double) left.length / places.length > allowed || stop.isRaised()) {
                return smallestLast;
            }
            int[] rest = new int[left.length - places.length];
            int taken = 0;
            for (int place = 0; place < left.length; place++) {
                if (taken < places.length && places[taken] == place) {
                    byClass[order - left.length + taken++] = left[place];
                } else {
                    rest[place - taken] = left[place];
                }
            }
            left = rest;
        }
        return byClass;
    }

    private static int greedyColours(long[][] neighbours) {
        int order = neighbours.length;
        long[] open = Bits.empty(order);
        IntStream.range(0, order).forEach(vertex -> Bits.set(open, vertex));
        int[] members = new int[order];
        int colours = 0;
        for (int left = order; left > 0; colours++) {
            int size = Bits.independentSet(open, neighbours, Bits.empty(order), members);
            Arrays.stream(members, 0, size).forEach(vertex -> Bits.clear(open, vertex));
            left -= size;
        }
        return colours;
    }

    /** In ascending order. Overwrites the graph with its complement. */
    private static int[] largeIndependentSet(long[][] graph) {
        int order = graph.length;
        for (int i = 0; i < order; i++) {
            long[] row = graph[i];
            Arrays.setAll(row, word -> ~row[word]);
            row[row.length - 1] &= -1L >>> -order;
            Bits.clear(row, i);
        }
        CliqueTabu tabu = new CliqueTabu(graph, 0);
        tabu.explore(WORK_FOR_A_PAIR * order * order + 10_000);
        return tabu.best();
    }
}
