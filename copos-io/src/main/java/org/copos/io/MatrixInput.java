package org.copos.io;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.copos.api.ExactMatrix;
import org.copos.api.PolyhedralCone;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.content.MatrixContent;
import org.copos.io.internal.content.ReadMatrix;

/** A symmetric matrix. */
public final class MatrixInput implements Input {
    /** Decimals with fewer digits, such as 0.25, were more likely chosen than rounded. */
    private static final int LEAST_ROUNDED_DIGITS = 4;

    private final MatrixContent content;

    MatrixInput(MatrixContent content) {
        this.content = content;
    }

    public static MatrixInput of(SymmetricMatrix matrix) {
        return new MatrixInput(MatrixContent.inMemory(ReadMatrix.binary(matrix)));
    }

    public static MatrixInput of(ExactMatrix matrix) {
        return new MatrixInput(MatrixContent.inMemory(ReadMatrix.written(matrix)));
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
        return content.beside().cone();
    }

    /** The rows and pairs of the file's {@code "on"}, which cut its cone. */
    public Optional<PolyhedralCone> on() {
        return content.beside().on();
    }

    /** The vector c beside the matrix, which makes the form δᵀQδ + cᵀδ. It is empty if the file has none. */
    public List<Rational> linearTerm() {
        return content.beside().linearTerm();
    }

    /** The place of this matrix in a stack, counted from 0. */
    public OptionalInt index() {
        return content.index();
    }

    /**
     * The relative error that the entries may have suffered when they were stored: 2⁻²⁴ in single precision, and 5 ·
     * 10⁻ᵈ for decimals of up to d ≥ 4 significant digits. It is 0 for doubles, whole numbers, fractions and shorter
     * decimals, and for text that was read without its exact entries.
     */
    public double precision() {
        if (content.storageError() > 0) {
            return content.storageError();
        }
        int digits = content.matrix().decimalDigits();
        return digits < LEAST_ROUNDED_DIGITS ? 0 : 5 * Math.pow(10, -digits);
    }

    /** One name for each row, or none. They come from the file as they are, so escape them for display. */
    public List<String> labels() {
        return content.beside().labels();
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
