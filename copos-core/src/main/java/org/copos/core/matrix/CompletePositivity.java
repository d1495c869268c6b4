package org.copos.core.matrix;

import org.copos.api.ExactMatrix;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.core.Method;
import org.copos.core.Settings;
import org.copos.core.internal.matrices.cp.CpDecision;
import org.copos.core.internal.matrices.cp.Tolerances;
import org.copos.core.internal.runtime.Run;

/**
 * Decides whether a matrix is completely positive.
 *
 * <p>The default method answers both ways. {@link Method#SUBGRADIENT} is the test of Nishijima, Poirion and Takeda,
 * which can only refute. A refutation holds for every matrix whose entries each differ from those given by a relative
 * {@link #TOLERANCE} or less. So rounding a product BBᵀ never gets it refuted, and a negative entry of any size does.
 */
public final class CompletePositivity {
    /** The relative residual that a factor may leave, and the relative change that a refutation withstands. */
    public static final double TOLERANCE = Tolerances.RESIDUAL;

    private CompletePositivity() {}

    /** What only this test can be asked. Each {@code with} method checks its value and copies. */
    public static final class Options {
        private final double t;
        private final boolean distance;
        private final boolean proof;
        private final double precision;

        private Options(double t, boolean distance, boolean proof, double precision) {
            this.t = t;
            this.distance = distance;
            this.proof = proof;
            this.precision = precision;
        }

        /** t = 55, no distance, no insistence on a proof, and exact entries. */
        public static Options defaults() {
            return new Options(55, false, false, 0);
        }

        /** Sets the constant of the paper's test, which then takes at most (t·n·(1 + α))² iterations. */
        public Options withT(double constant) {
            if (!(constant > 1 && constant <= 1e9)) {
                throw new InvalidInputException("t must be above 1 and at most 1e9, not " + constant);
            }
            return new Options(constant, distance, proof, precision);
        }

        /** Whether to go on after the verdict, to the distance from the cone. */
        public Options withDistance(boolean wanted) {
            return new Options(t, wanted, proof, precision);
        }

        /**
         * Whether to go on until the verdict is proved: to an {@link ExactFactor}, or to a proof that the separator is
         * copositive, however long that takes. If there is none at the end, a note says why.
         */
        public Options withProof(boolean wanted) {
            return new Options(t, distance, wanted, precision);
        }

        /**
         * Sets the relative error that storing the entries may have made, such as 2⁻²⁴ for single precision. The
         * verdict is still about the entries as given, but a note warns of a refutation that so small a change could
         * undo.
         */
        public Options withPrecision(double relative) {
            if (!(relative >= 0 && relative < 1)) {
                throw new InvalidInputException("a relative precision must be at least 0 and below 1, not " + relative);
            }
            return new Options(t, distance, proof, relative);
        }

        public double t() {
            return t;
        }

        public boolean distance() {
            return distance;
        }

        public boolean proof() {
            return proof;
        }

        public double precision() {
            return precision;
        }
    }

    /** Tests the exact binary values of a matrix. */
    public static CompletePositivityResult test(SymmetricMatrix matrix) {
        return test(ExactMatrix.of(matrix));
    }

    public static CompletePositivityResult test(SymmetricMatrix matrix, Settings settings) {
        return test(ExactMatrix.of(matrix), settings);
    }

    public static CompletePositivityResult test(SymmetricMatrix matrix, Settings settings, Options options) {
        return test(ExactMatrix.of(matrix), settings, options);
    }

    public static CompletePositivityResult test(ExactMatrix matrix) {
        return test(matrix, Settings.defaults());
    }

    public static CompletePositivityResult test(ExactMatrix matrix, Settings settings) {
        return test(matrix, settings, Options.defaults());
    }

    public static CompletePositivityResult test(ExactMatrix matrix, Settings settings, Options options) {
        return new CompletePositivityAnswer(new CpDecision(
                        matrix,
                        new CpDecision.Question(options.t, options.distance, options.proof, options.precision),
                        new Run(settings))
                .decide());
    }
}
