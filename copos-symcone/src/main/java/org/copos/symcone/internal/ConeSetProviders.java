package org.copos.symcone.internal;

import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.Projection;
import org.copos.api.problem.ProjectionProvider;
import org.copos.symcone.SymmetricCone;

/** The cones and their slices as problem files name them for the set S. */
public final class ConeSetProviders {
    private ConeSetProviders() {}

    /** {@code "type": "lorentz"}. */
    public static final class LorentzProvider implements ProjectionProvider {
        public LorentzProvider() {}

        @Override
        public String id() {
            return "lorentz";
        }

        @Override
        public String description() {
            return "x whose first entry is at least the norm of the rest (experimental)";
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly();
            return SymmetricCone.lorentz(dimension).asSet();
        }
    }

    /** {@code "type": "psd"}. */
    public static final class PsdProvider implements ProjectionProvider {
        public PsdProvider() {}

        @Override
        public String id() {
            return "psd";
        }

        @Override
        public String description() {
            return "x that is the scaled upper triangle, by columns, of a semidefinite matrix (experimental)";
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly();
            SymmetricCone cone = SymmetricCone.psd((int) Math.sqrt(2.0 * dimension));
            if (cone.dimension() != dimension) {
                throw new InvalidInputException("the set psd needs N(N+1)/2 variables for some N, not " + dimension);
            }
            return cone.asSet();
        }
    }

    /** {@code "type": "cone"}. */
    public static final class ProductProvider implements ProjectionProvider {
        public ProductProvider() {}

        @Override
        public String id() {
            return "cone";
        }

        @Override
        public String description() {
            return "x in \"cone\", such as \"orthant:2,lorentz:3\" (experimental)";
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            return namedCone(dimension, parameters).asSet();
        }
    }

    /** {@code "type": "cone-slice"}. */
    public static final class SliceProvider implements ProjectionProvider {
        public SliceProvider() {}

        @Override
        public String id() {
            return "cone-slice";
        }

        @Override
        public String description() {
            return "x in \"cone\" with e . x = 1, such as trace 1 for \"psd:3\" (experimental)";
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            return namedCone(dimension, parameters).sliceAsSet();
        }
    }

    private static SymmetricCone namedCone(int dimension, Parameters parameters) {
        parameters.allowOnly("cone");
        SymmetricCone cone = SymmetricCone.parse(parameters.text("cone"));
        if (cone.dimension() != dimension) {
            throw new InvalidInputException("the set's cone " + cone.name() + " has dimension " + cone.dimension()
                    + ", but the problem has " + dimension + " variables");
        }
        return cone;
    }
}
