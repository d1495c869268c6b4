package org.copos.api.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;

/**
 * Minimise cᵀx subject to A0 + Σ x_i A_i copositive in each {@link Block}, linear constraints, and x in S.
 *
 * <p>Build one with {@code CopositiveProgram.minimize(c).subjectTo(a0, a1, a2).build()}.
 */
public final class CopositiveProgram implements SemiInfiniteProblem {
    private final double[] cost;
    private final List<Block> blocks;
    private final List<LinearConstraint> linearConstraints;
    private final Projection set;
    private final double[] start;
    private final OptionalDouble radius;

    private CopositiveProgram(Builder builder) {
        cost = builder.cost;
        blocks = List.copyOf(builder.blocks);
        linearConstraints = List.copyOf(builder.linearConstraints);
        set = builder.set;
        start = builder.start;
        radius = builder.radius;
    }

    /** Starts a program with the cost vector c. */
    public static Builder minimize(double... cost) {
        return new Builder(cost);
    }

    /**
     * The program whose optimum is a graph's clique number: minimise λ subject to λ(E − A) − E copositive. It starts
     * at 1, and the optimum is at most the number of vertices, which gives the radius.
     */
    public static CopositiveProgram cliqueNumber(Graph graph) {
        return minimize(1)
                .subjectTo(SymmetricMatrix.of(graph.vertices(), (i, j) -> -1), graph.cliqueMatrix())
                .start(1)
                .radius(graph.vertices() - 1)
                .build();
    }

    /** c. */
    public double[] cost() {
        return cost.clone();
    }

    @Override
    public int dimension() {
        return cost.length;
    }

    @Override
    public double objective(double[] x) {
        return Vectors.dot(cost, x);
    }

    @Override
    public double[] objectiveSubgradient(double[] x) {
        return cost();
    }

    @Override
    public List<Block> constraints() {
        return blocks;
    }

    @Override
    public List<LinearConstraint> linearConstraints() {
        return linearConstraints;
    }

    @Override
    public Projection set() {
        return set;
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public OptionalDouble radius() {
        return radius;
    }

    /** The largest of ‖c‖, the blocks' constants and the norms of the linear constraints. */
    @Override
    public OptionalDouble lipschitz() {
        DoubleStream rows = linearConstraints.stream().mapToDouble(row -> Vectors.norm(row.values()));
        DoubleStream all = DoubleStream.concat(rows, blocks.stream().mapToDouble(Block::lipschitz));
        return OptionalDouble.of(all.reduce(Vectors.norm(cost), Math::max));
    }

    /** Collects the parts of a program, and checks each as it arrives. Not thread-safe. */
    public static final class Builder {
        private final double[] cost;
        private final List<Block> blocks = new ArrayList<>();
        private final List<LinearConstraint> linearConstraints = new ArrayList<>();
        private Projection set = Projection.wholeSpace();
        private double[] start;
        private OptionalDouble radius = OptionalDouble.empty();

        private Builder(double[] cost) {
            this.cost = Vectors.checkedCopy("c", cost, Checks.variables(cost.length));
            start = new double[cost.length];
        }

        /** Adds the block: A0 + Σ x_i A_i is copositive. */
        public Builder subjectTo(SymmetricMatrix constant, SymmetricMatrix... coefficients) {
            return subjectTo(Block.of(constant, List.of(coefficients)));
        }

        public Builder subjectTo(Block block) {
            if (block.coefficients().size() != cost.length) {
                throw new InvalidInputException("c has " + cost.length + " entries, but the number of matrices A_i is "
                        + block.coefficients().size());
            }
            blocks.add(block);
            return this;
        }

        public Builder subjectTo(LinearConstraint constraint) {
            if (constraint.dimension() != cost.length) {
                throw new InvalidInputException("linear constraint " + (linearConstraints.size() + 1) + " has "
                        + constraint.dimension() + " entries, but " + cost.length + " are needed");
            }
            linearConstraints.add(constraint);
            return this;
        }

        /** Sets S. */
        public Builder over(Projection feasibleSet) {
            set = Checks.set(feasibleSet, cost.length);
            return this;
        }

        public Builder start(double... point) {
            start = Vectors.checkedCopy("the start", point, cost.length);
            return this;
        }

        /** Sets {@link SemiInfiniteProblem#radius}. */
        public Builder radius(double bound) {
            radius = Checks.nonnegative("the radius", bound);
            return this;
        }

        public CopositiveProgram build() {
            return new CopositiveProgram(this);
        }
    }
}
