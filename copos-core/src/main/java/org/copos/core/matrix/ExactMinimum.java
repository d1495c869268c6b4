package org.copos.core.matrix;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.core.Settings;
import org.copos.core.internal.matrices.copositive.ProvedMinimum;
import org.copos.core.internal.matrices.exact.ProofFile;
import org.copos.core.internal.runtime.Run;
import org.copos.core.internal.runtime.Summary;

/** Finds the minimum of xᵀQx on the standard simplex as a fraction, for the entries exactly as given, and proves it. */
public final class ExactMinimum {
    private ExactMinimum() {}

    public static ExactMinimumResult prove(ExactMatrix matrix) {
        return prove(matrix, Settings.defaults());
    }

    /** Goes on until the minimum is proved, or a limit is reached. */
    public static ExactMinimumResult prove(ExactMatrix matrix, Settings settings) {
        return prove(matrix, settings, ProofFile.none());
    }

    /**
     * Also writes the proof, in the format {@code copos-proof/1}. Without a proof, the file is left as it was.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static ExactMinimumResult prove(ExactMatrix matrix, Settings settings, Path proof) {
        try (ProofFile file = ProofFile.at(proof)) {
            return prove(matrix, settings, file);
        }
    }

    private static ExactMinimumResult prove(ExactMatrix matrix, Settings settings, ProofFile file) {
        ProvedMinimum found = ProvedMinimum.find(matrix, new Run(settings), file);
        return new Answer(found.point(), found.value(), found, found.finish());
    }

    private record Answer(List<Rational> bestPoint, Rational bestValue, ProvedMinimum found, Summary summary)
            implements ExactMinimumResult, Summary.Holder {
        @Override
        public Optional<Rational> exactValue() {
            return found.isProved() ? Optional.of(bestValue) : Optional.empty();
        }

        @Override
        public Optional<List<Rational>> exactPoint() {
            return exactValue().map(value -> bestPoint);
        }

        @Override
        public double[] point() {
            return bestPoint.stream().mapToDouble(Rational::doubleValue).toArray();
        }

        @Override
        public double value() {
            return bestValue.doubleValue();
        }

        @Override
        public OptionalDouble lowerBound() {
            double value = value();
            double below = Rational.ofBinary(value).compareTo(bestValue) > 0 ? Math.nextDown(value) : value;
            return Summary.known(found.isProved() ? below : Math.min(below, found.lowerBound()));
        }

        @Override
        public long work() {
            return found.work();
        }

        @Override
        public String toString() {
            return status().id() + " (" + evidence().id() + "): value "
                    + exactValue().map(Rational::toString).orElseGet(() -> String.valueOf(value()));
        }
    }
}
