package org.copos.io.internal.content;

import org.copos.api.Graph;

/** A graph. */
public record GraphContent(Origin origin, Graph graph) implements Content {}
