package org.copos.core.internal.runtime;

/** A point of a subproblem's set, with the value that core computed for it. Nobody changes the array. */
@SuppressWarnings("ArrayRecordComponent")
public record Candidate(double[] point, double value) {}
