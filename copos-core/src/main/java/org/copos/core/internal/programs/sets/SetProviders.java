package org.copos.core.internal.programs.sets;

import java.util.stream.DoubleStream;
import org.copos.api.Parameters;
import org.copos.api.problem.Projection;
import org.copos.api.problem.ProjectionProvider;

/** The built-in sets as problem files name them. They arrive through ServiceLoader like anyone else's. */
public final class SetProviders {
    private SetProviders() {}

    private abstract static class Named implements ProjectionProvider {
        private final String id;
        private final String description;

        Named(String id, String description) {
            this.id = id;
            this.description = description;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public String description() {
            return description;
        }
    }

    /** {@code "type": "whole-space"}. */
    public static final class WholeSpaceProvider extends Named {
        public WholeSpaceProvider() {
            super("whole-space", "any x (the default)");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly();
            return Projection.wholeSpace();
        }
    }

    /** {@code "type": "orthant"}. */
    public static final class OrthantProvider extends Named {
        public OrthantProvider() {
            super("orthant", "x >= 0");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly();
            return BoxSet.orthant(dimension);
        }
    }

    /** {@code "type": "box"}. */
    public static final class BoxProvider extends Named {
        public BoxProvider() {
            super("box", "\"lower\" <= x <= \"upper\", each a list or one number; either may be left out");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly("lower", "upper");
            return new BoxSet(
                    vector(parameters, "lower", dimension, Double.NEGATIVE_INFINITY),
                    vector(parameters, "upper", dimension, Double.POSITIVE_INFINITY));
        }
    }

    /** {@code "type": "ball"}. */
    public static final class BallProvider extends Named {
        public BallProvider() {
            super("ball", "x within \"radius\" of \"center\" (default 0)");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly("radius", "center");
            return new BallSet(vector(parameters, "center", dimension, 0), parameters.number("radius"));
        }
    }

    /** {@code "type": "simplex"}. */
    public static final class SimplexProvider extends Named {
        public SimplexProvider() {
            super("simplex", "x >= 0 with sum \"total\" (default 1)");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly("total");
            return new SimplexSet(dimension, parameters.has("total") ? parameters.number("total") : 1);
        }
    }

    /** {@code "type": "half-space"}. */
    public static final class HalfSpaceProvider extends Named {
        public HalfSpaceProvider() {
            super("half-space", "\"normal\" . x <= \"offset\"");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly("normal", "offset");
            return new HalfSpaceSet(parameters.vector("normal", dimension), parameters.number("offset"));
        }
    }

    /** {@code "type": "affine"}. */
    public static final class AffineProvider extends Named {
        public AffineProvider() {
            super("affine", "\"A\" x = \"b\"");
        }

        @Override
        public Projection create(int dimension, Parameters parameters) {
            parameters.allowOnly("A", "b");
            double[][] rows = parameters.rows("A");
            return new AffineSet(rows, parameters.vector("b", rows.length));
        }
    }

    private static double[] vector(Parameters parameters, String name, int dimension, double fallback) {
        return parameters.has(name)
                ? parameters.vector(name, dimension)
                : DoubleStream.generate(() -> fallback).limit(dimension).toArray();
    }
}
