package org.copos.io;

import java.util.List;
import java.util.Optional;
import org.copos.api.ExactMatrix;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.Origin;
import org.copos.io.internal.content.ReadMatrix;

/** A symmetric matrix. */
public final class MatrixInput implements Input {
    private final MatrixContent content;

    MatrixInput(MatrixContent content) {
        this.content = content;
    }

    public static MatrixInput of(SymmetricMatrix matrix) {
        return new MatrixInput(MatrixContent.of(Origin.MEMORY, ReadMatrix.binary(matrix), List.of()));
    }

    public static MatrixInput of(ExactMatrix matrix) {
        return new MatrixInput(MatrixContent.of(Origin.MEMORY, ReadMatrix.written(matrix), List.of()));
    }

    /**
     * The matrix exactly as written: 0.1 is 1/10.
     *
     * @throws IllegalStateException if it was read {@linkplain ReadOptions#withExact without exact entries}
     */
    public ExactMatrix exact() {
        if (content.matrix().precision() == ReadMatrix.Precision.ROUNDED) {
            throw new IllegalStateException("the matrix was read without its exact entries");
        }
        return content.matrix().exact();
    }

    public SymmetricMatrix matrix() {
        return content.matrix().rounded();
    }

    /** The cone that the file names, such as {@code lorentz:3}. */
    public Optional<String> cone() {
        return content.cone();
    }

    /** One name for each row, or none. They come from the file as they are, so escape them for display. */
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

    MatrixContent content() {
        return content;
    }
}
