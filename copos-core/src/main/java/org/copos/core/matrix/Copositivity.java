package org.copos.core.matrix;

import java.nio.file.Path;
import org.copos.api.Cone;
import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Settings;
import org.copos.core.internal.matrices.copositive.ConeDecision;
import org.copos.core.internal.matrices.copositive.OrthantDecision;
import org.copos.core.internal.matrices.exact.ProofFile;
import org.copos.core.internal.runtime.Run;

/**
 * Decides whether a matrix is strictly copositive, on the boundary, or not copositive.
 *
 * <p>Over the orthant the answer is proved. The proof has two thirds of the time limit, or 20 seconds if there is none;
 * after that the oracle answers in floating point. Over another cone only a witness can be proved.
 */
public final class Copositivity {
    private Copositivity() {}

    /** Tests the exact binary values of a matrix. For 0.1 to mean 1/10, pass an {@link ExactMatrix}. */
    public static CopositivityResult test(SymmetricMatrix matrix) {
        return test(ExactMatrix.of(matrix));
    }

    public static CopositivityResult test(SymmetricMatrix matrix, Settings settings) {
        return test(ExactMatrix.of(matrix), settings);
    }

    public static CopositivityResult test(SymmetricMatrix matrix, Cone cone) {
        return test(ExactMatrix.of(matrix), cone);
    }

    public static CopositivityResult test(SymmetricMatrix matrix, Cone cone, Settings settings) {
        return test(ExactMatrix.of(matrix), cone, settings);
    }

    public static CopositivityResult test(ExactMatrix matrix) {
        return test(matrix, Settings.defaults());
    }

    public static CopositivityResult test(ExactMatrix matrix, Settings settings) {
        return test(matrix, Cone.orthant(matrix.order()), settings);
    }

    public static CopositivityResult test(ExactMatrix matrix, Cone cone) {
        return test(matrix, cone, Settings.defaults());
    }

    /**
     * Tests xᵀAx ≥ 0 for all x in a cone.
     *
     * @throws InvalidInputException if the cone's dimension is not the order of the matrix
     */
    public static CopositivityResult test(ExactMatrix matrix, Cone cone, Settings settings) {
        QuadraticSubproblem subproblem = new QuadraticSubproblem(matrix.rounded(), cone);
        Run run = new Run(settings);
        return new CopositivityAnswer(
                subproblem.cone().isOrthant()
                        ? new OrthantDecision(matrix, run).decide()
                        : new ConeDecision(matrix, cone, run).decide());
    }

    /** Tests copositivity over the orthant, and goes on until the verdict is proved or a limit is reached. */
    public static CopositivityResult prove(ExactMatrix matrix, Settings settings) {
        return new CopositivityAnswer(new OrthantDecision(matrix, new Run(settings)).prove());
    }

    /**
     * Also writes the proof of either verdict, in the format {@code copos-proof/1}. Without a proof, the file is left
     * as it was.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static CopositivityResult prove(ExactMatrix matrix, Settings settings, Path proof) {
        try (ProofFile file = ProofFile.at(proof)) {
            return new CopositivityAnswer(new OrthantDecision(matrix, new Run(settings), file).prove());
        }
    }
}
