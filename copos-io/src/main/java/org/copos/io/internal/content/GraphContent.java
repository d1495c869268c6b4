package org.copos.io.internal.content;

import java.util.List;
import org.copos.api.Graph;

/** A graph, with one label for each vertex or none. */
public record GraphContent(Origin origin, Graph graph, List<String> labels) implements Content {}
