package org.copos.io;

import java.util.List;
import org.copos.api.Graph;
import org.copos.io.internal.content.GraphContent;
import org.copos.io.internal.content.Origin;

/** A graph. */
public final class GraphInput implements Input {
    private final GraphContent content;

    GraphInput(GraphContent content) {
        this.content = content;
    }

    public static GraphInput of(Graph graph) {
        return new GraphInput(new GraphContent(Origin.MEMORY, graph, List.of()));
    }

    public Graph graph() {
        return content.graph();
    }

    /** What the file calls each vertex, or nothing if it counts them from 1. Escape them for display. */
    public List<String> labels() {
        return content.labels();
    }

    @Override
    public String format() {
        return content.origin().format();
    }

    @Override
    public List<String> notes() {
        return content.origin().notes();
    }

    GraphContent content() {
        return content;
    }
}
