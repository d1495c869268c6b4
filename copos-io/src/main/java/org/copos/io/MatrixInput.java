package org.copos.io;

import java.util.List;
import java.util.Optional;
import org.copos.api.ExactMatrix;
import org.copos.api.SymmetricMatrix;

/** A symmetric matrix. */
public final class MatrixInput implements Input {
    private final Origin origin;
    private final ReadMatrix content;
    private final Optional<String> cone;
    private final List<String> labels;

    MatrixInput(Origin origin, ReadMatrix content, Optional<String> cone, List<String> labels) {
        this.origin = origin;
        this.content = content;
        this.cone = cone;
        this.labels = List.copyOf(labels);
    }

    public static MatrixInput of(SymmetricMatrix matrix) {
        return new MatrixInput(Origin.MEMORY, ReadMatrix.binary(matrix), Optional.empty(), List.of());
    }

    public static MatrixInput of(ExactMatrix matrix) {
        return new MatrixInput(Origin.MEMORY, ReadMatrix.written(matrix), Optional.empty(), List.of());
    }

    /**
     * The matrix exactly as written: 0.1 is 1/10.
     *
     * @throws IllegalStateException if it was read {@linkplain ReadOptions#withExact without exact entries}
     */
    public ExactMatrix exact() {
        if (content.precision() == ReadMatrix.Precision.ROUNDED) {
            throw new IllegalStateException("the matrix was read without its exact entries");
        }
        return content.exact();
    }

    public SymmetricMatrix matrix() {
        return content.rounded();
    }

    /** The cone that the file names, such as {@code lorentz:3}. */
    public Optional<String> cone() {
        return cone;
    }

    /** One name for each row, or none. They come from the file as they are, so escape them for display. */
    public List<String> labels() {
        return labels;
    }

    @Override
    public String format() {
        return origin.format();
    }

    @Override
    public List<String> notes() {
        return origin.notes();
    }

    ReadMatrix content() {
        return content;
    }
}
