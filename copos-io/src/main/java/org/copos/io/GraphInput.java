package org.copos.io;

import java.util.List;
import org.copos.api.Graph;

/** A graph. */
public final class GraphInput implements Input {
    private final Origin origin;
    private final Graph graph;

    GraphInput(Origin origin, Graph graph) {
        this.origin = origin;
        this.graph = graph;
    }

    public static GraphInput of(Graph graph) {
        return new GraphInput(Origin.MEMORY, graph);
    }

    public Graph graph() {
        return graph;
    }

    @Override
    public String format() {
        return origin.format();
    }

    @Override
    public List<String> notes() {
        return origin.notes();
    }
}
