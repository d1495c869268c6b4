package org.copos.io.internal.content;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;

/**
 * A matrix.
 *
 * @param storageError the relative error of its floating-point type, if that is coarser than doubles, and otherwise 0
 * @param index its place in a stack
 */
public record MatrixContent(Origin origin, ReadMatrix matrix, Beside beside, double storageError, OptionalInt index)
        implements Content {
    /** What a file may give beside a matrix. Each list has one element for each row, or none. */
    public record Beside(
            Optional<String> cone, Optional<PolyhedralCone> on, List<Rational> linearTerm, List<String> labels) {
        static Beside labels(List<String> labels) {
            return new Beside(Optional.empty(), Optional.empty(), List.of(), List.copyOf(labels));
        }

        /** Whether the matrix alone would pose the same question. */
        public boolean isDispensable() {
            return cone.isEmpty() && on.isEmpty() && linearTerm.isEmpty();
        }
    }

    public static MatrixContent inMemory(ReadMatrix matrix) {
        return new MatrixContent(Origin.MEMORY, matrix, Beside.labels(List.of()), 0, OptionalInt.empty());
    }
}
