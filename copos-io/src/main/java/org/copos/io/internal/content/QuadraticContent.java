package org.copos.io.internal.content;

import org.copos.api.problem.QuadraticProgram;

/** A quadratic program. */
public record QuadraticContent(Origin origin, QuadraticProgram program) implements Content {}
