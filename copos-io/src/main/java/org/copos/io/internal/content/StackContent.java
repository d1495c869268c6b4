package org.copos.io.internal.content;

import java.util.List;

/** The matrices of an array of three dimensions. */
public record StackContent(Origin origin, List<MatrixContent> matrices) implements Content {}
