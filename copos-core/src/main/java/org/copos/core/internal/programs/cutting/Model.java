package org.copos.core.internal.programs.cutting;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.core.internal.judge.Termination;
import org.copos.core.internal.programs.reduction.ReducedProgram;
import org.copos.numerics.sparse.SparseVector;

/**
 * A program as the search sees it: the presolved one, or one derived from it.
 *
 * @param termination its eps is also the violation that is allowed, and 0 asks for all that the arithmetic can give
 * @param strictBlocks the blocks in which a point must be strictly feasible
 */
record Model(CopositiveProgram program, Units units, Termination termination, BitSet strictBlocks) {
    /** A direction scaled by this is so far out that S looks like its recession cone. */
    private static final double FAR = 0x1p200;

    Model(CopositiveProgram program, Units units, Termination termination) {
        this(program, units, termination, new BitSet());
    }

    /** What facial reduction has left of this model. */
    Model on(ReducedProgram reduced) {
        return new Model(
                reduced.problem(),
                new Units(reduced.variableUnits(), units.translated()),
                termination.withEps(Tolerances.REDUCED_SHARE * eps()),
                reduced.reducedBlocks());
    }

    double eps() {
        return termination.eps();
    }

    int dimension() {
        return program.dimension();
    }

    Projection set() {
        return program.set();
    }

    /** The gap that eps allows at this objective, apart from rounding. */
    double gap(double objective) {
        return termination.gap(objective, 0);
    }

    /** The gradient of the objective in natural units. */
    double[] scaledCost() {
        return units.times(program.cost());
    }

    private CopositiveProgram.Builder withCost(double[] cost) {
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(cost);
        program.constraints().forEach(builder::subjectTo);
        program.linearConstraints().forEach(builder::subjectTo);
        return builder.over(set()).start(program.start());
    }

    Model withBlocks(List<Block> blocks, BitSet strict) {
        CopositiveProgram.Builder builder =
                CopositiveProgram.minimize(program.cost()).over(set()).start(program.start());
        blocks.forEach(builder::subjectTo);
        program.linearConstraints().forEach(builder::subjectTo);
        return new Model(builder.build(), units, termination, strict);
    }

    /** The same constraints with no objective. */
    Model feasibility() {
        return new Model(
                withCost(new double[dimension()]).build(),
                units,
                Termination.absolute(Math.min(eps(), Tolerances.FEASIBLE)));
    }

    /** The search for a point near x with this margin in each block, or with no margin and this violation. */
    Model feasibilityNear(double[] x, double amount, boolean margin) {
        BitSet strict = (BitSet) strictBlocks.clone();
        strict.set(0, margin ? program.constraints().size() : 0);
        return new Model(
                withCost(new double[dimension()]).start(x).build(), units, Termination.absolute(amount), strict);
    }

    /** With a last linear constraint for each variable, which holds it within a radius in natural units. */
    Model within(double radius, double coarserEps) {
        CopositiveProgram.Builder builder = withCost(program.cost());
        for (int i = 0; i < dimension(); i++) {
            builder.subjectTo(SparseVector.unit(i, 1 / units.of(i)).between(-radius, radius, dimension()));
        }
        return new Model(builder.build(), units, termination.withEps(coarserEps));
    }

    /** The program whose feasible points are the rays along which the objective falls. */
    Model recession() {
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(new double[dimension()]);
        for (Block block : program.constraints()) {
            builder.subjectTo(new Block(SymmetricMatrix.zero(block.order()), block.coefficients(), block.cone()));
        }
        Optional<List<LinearConstraint>> facets = set().asPolyhedron();
        Stream.concat(program.linearConstraints().stream(), facets.orElse(List.of()).stream())
                .map(Model::homogeneous)
                .forEach(builder::subjectTo);
        if (facets.isEmpty()) {
            builder.over(direction -> Vectors.scaled(1 / FAR, set().project(Vectors.scaled(FAR, direction))));
        }
        builder.subjectTo(LinearConstraint.atMost(program.cost(), -Vectors.norm(scaledCost())));
        return new Model(builder.build(), units, Termination.absolute(0));
    }

    private static LinearConstraint homogeneous(LinearConstraint row) {
        return SparseVector.of(row)
                .between(
                        Double.isFinite(row.lower()) ? 0 : row.lower(),
                        Double.isFinite(row.upper()) ? 0 : row.upper(),
                        row.dimension());
    }
}
