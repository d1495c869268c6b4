package org.copos.io.internal.content;

import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;

/** Takes a matrix for the adjacency matrix of a graph. */
public final class Adjacency {
    private Adjacency() {}

    public static GraphContent graph(MatrixContent content, Reading reading) {
        if (!content.beside().isDispensable()) {
            throw new InvalidInputException("an adjacency matrix can have no cone and no linear term beside it");
        }
        SymmetricMatrix matrix = content.matrix().rounded();
        boolean[] dropped = new boolean[2];
        matrix.forEachNonzero((i, j, value) -> dropped[i == j ? 0 : 1] |= i == j || value != 1);
        if (dropped[0]) {
            reading.warn("the diagonal of the adjacency matrix is ignored");
        }
        if (dropped[1]) {
            reading.warn("the weights of the edges are ignored: each entry that is not 0 is an edge");
        }
        Graph graph = Graph.of(matrix.order(), (i, j) -> matrix.get(i, j) != 0);
        return new GraphContent(
                reading.origin(content.origin()), graph, content.beside().labels());
    }
}
