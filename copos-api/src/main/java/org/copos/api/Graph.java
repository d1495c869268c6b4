package org.copos.api;

import java.util.Arrays;
import java.util.BitSet;

/** A simple undirected graph on the vertices 0 … n − 1, the classic source of copositive problems. */
public final class Graph {
    private final BitSet[] neighbours;

    /** Tells whether two vertices are joined. */
    @FunctionalInterface
    public interface Adjacency {
        boolean joins(int first, int second);
    }

    private Graph(BitSet[] neighbours) {
        this.neighbours = neighbours;
    }

    /** A graph in which {@code adjacency} is asked once about each pair with first &lt; second. */
    public static Graph of(int vertices, Adjacency adjacency) {
        if (vertices < 1) {
            throw new InvalidInputException("a graph needs at least one vertex, not " + vertices);
        }
        BitSet[] neighbours = new BitSet[vertices];
        Arrays.setAll(neighbours, vertex -> new BitSet());
        for (int i = 0; i < vertices; i++) {
            for (int j = i + 1; j < vertices; j++) {
                if (adjacency.joins(i, j)) {
                    neighbours[i].set(j);
                    neighbours[j].set(i);
                }
            }
        }
        return new Graph(neighbours);
    }

    public int vertices() {
        return neighbours.length;
    }

    public long edges() {
        return Arrays.stream(neighbours).mapToLong(BitSet::cardinality).sum() / 2;
    }

    public boolean joins(int first, int second) {
        return neighbours[first].get(second);
    }

    /** E − A, with A the adjacency matrix. By Motzkin and Straus its minimum on the simplex is 1 / clique number. */
    public SymmetricMatrix cliqueMatrix() {
        return SymmetricMatrix.of(vertices(), (i, j) -> joins(i, j) ? 0 : 1);
    }
}
