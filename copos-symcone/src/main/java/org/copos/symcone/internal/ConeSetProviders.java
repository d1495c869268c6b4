package org.copos.symcone.internal;

import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.Projection;
import org.copos.api.problem.ProjectionProvider;
import org.copos.symcone.SymmetricCone;

/** The cones and their slices as problem files name them for the set S. */
public final class ConeSetProviders {
    private ConeSetProviders() {}

    private abstract static class Named implements ProjectionProvider {
        private final String id;
        private final String members;

        Named(String id, String members) {
            this.id = id;
            this.members = members;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public String description() {
            return members + " (experimental)";
        }
    }

    /** {@code "type": "lorentz"}. */
    public static final class LorentzProvider extends Named {
        public LorentzProvider() {
            super("lorentz", "x whose first entry is at least the norm of the rest");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly();
            return SymmetricCone.lorentz(dimension).asSet();
        }
    }

    /** {@code "type": "psd"}. */
    public static final class PsdProvider extends Named {
        public PsdProvider() {
            super("psd", "x that is the scaled upper triangle, by columns, of a semidefinite matrix");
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
    public static final class ProductProvider extends Named {
        public ProductProvider() {
            super("cone", "x in \"cone\", such as \"orthant:2,lorentz:3\"");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            return namedCone(dimension, parameters).asSet();
        }
    }

    /** {@code "type": "cone-slice"}. */
    public static final class SliceProvider extends Named {
        public SliceProvider() {
            super("cone-slice", "x in \"cone\" with e . x = 1, such as trace 1 for \"psd:3\"");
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
