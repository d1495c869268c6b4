package org.copos.symcone;

import java.util.Arrays;
import java.util.OptionalInt;
import org.copos.api.Rational;
import org.copos.api.Vectors;
import org.copos.api.problem.Projection;

/** A cone and its slice as sets S. */
final class ConeSets {
    private ConeSets() {}

    record Whole(SymmetricCone cone) implements Projection {
        @Override
        public double[] project(double[] x) {
            return cone.project(x);
        }

        @Override
        public OptionalInt dimension() {
            return OptionalInt.of(cone.dimension());
        }

        /** The cone is its own dual. */
        @Override
        public double lowestAlong(double[] direction) {
            return cone.provablyContains(Arrays.stream(direction)
                            .mapToObj(Rational::ofBinary)
                            .toList())
                    ? 0
                    : Double.NEGATIVE_INFINITY;
        }
    }

    record Slice(SymmetricCone cone) implements Projection {
        @Override
        public double[] project(double[] x) {
            return cone.projectOntoSlice(x);
        }

        @Override
        public OptionalInt dimension() {
            return OptionalInt.of(cone.dimension());
        }

        @Override
        public double farthestFrom(double[] x) {
            return Math.sqrt(Math.max(0, cone.factors().largestSquaredNorm() - 2 * lowestAlong(x) + Vectors.dot(x, x)));
        }

        @Override
        public double lowestAlong(double[] direction) {
            return cone.spectrum(direction).leastEigenvalue();
        }
    }
}
