package org.copos.io.internal.content;

import java.util.List;
import java.util.Optional;

/** A matrix, with the text that describes its cone, and one label for each row or none. */
public record MatrixContent(Origin origin, ReadMatrix matrix, Optional<String> cone, List<String> labels)
        implements Content {
    public static MatrixContent of(Origin origin, ReadMatrix matrix, List<String> labels) {
        return new MatrixContent(origin, matrix, Optional.empty(), List.copyOf(labels));
    }
}
