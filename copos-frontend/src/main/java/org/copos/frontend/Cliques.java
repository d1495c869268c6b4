package org.copos.frontend;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.core.verify.Verification;
import org.copos.frontend.text.Text;

/** Reads a clique from a point of the simplex. */
final class Cliques {
    private Cliques() {}

    /**
     * A clique of at least 1 / δᵀ(E − A)δ vertices, counted from 1. Between two vertices that are not joined the form
     * is linear, so one can take the other's weight at no cost; what is left at the end is a clique.
     */
    static int[] from(Graph graph, double[] point) {
        double[] weights = point.clone();
        int[] support = Text.support(weights);
        for (int first : support) {
            for (int second : support) {
                if (first != second && weights[first] > 0 && weights[second] > 0 && !graph.joins(first, second)) {
                    boolean keepFirst = neighbourWeight(graph, weights, support, first)
                            >= neighbourWeight(graph, weights, support, second);
                    weights[keepFirst ? first : second] = weights[first] + weights[second];
                    weights[keepFirst ? second : first] = 0;
                }
            }
        }
        return Arrays.stream(Text.support(weights)).map(vertex -> vertex + 1).toArray();
    }

    private static double neighbourWeight(Graph graph, double[] weights, int[] support, int vertex) {
        return Arrays.stream(support)
                .filter(other -> graph.joins(vertex, other))
                .mapToDouble(other -> weights[other])
                .sum();
    }

    /** Checks a saved result's clique, if it has one. */
    static Verification check(Subject subject, Parameters result) {
        if (!result.has("clique")) {
            return Verification.empty();
        }
        Graph graph = subject.graph().orElseThrow(() -> new InvalidInputException("it is not a graph"));
        double[] clique = result.vector("clique");
        boolean joined = Arrays.stream(clique).allMatch(v -> v == Math.rint(v) && v >= 1 && v <= graph.vertices());
        for (int i = 0; joined && i < clique.length; i++) {
            for (int j = 0; j < i; j++) {
                joined &= graph.joins((int) clique[i] - 1, (int) clique[j] - 1);
            }
        }
        return Verification.empty()
                .and(
                        "clique",
                        joined,
                        "its " + clique.length + " vertices are " + (joined ? "" : "not ") + "all joined");
    }

    /** The largest clique that any of the points gives. */
    static Optional<int[]> largest(Graph graph, List<double[]> points) {
        return points.stream().map(point -> from(graph, point)).max(Comparator.comparingInt(clique -> clique.length));
    }
}
