package org.copos.core.internal.programs.cutting;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;
import org.copos.core.internal.judge.Promise;
import org.copos.core.internal.programs.reduction.ReducedProgram;
import org.copos.numerics.sparse.SparseVector;

/**
 * A program as the search sees it: the user's, or one derived from it in the same units.
 *
 * @param eps the tolerance, where 0 asks for all that the arithmetic can give
 * @param strictBlocks the blocks in which a point must be strictly feasible
 */
record Model(CopositiveProgram program, Units units, double eps, Promise promise, BitSet strictBlocks) {
    Model(CopositiveProgram program, Units units, double eps) {
        this(program, units, eps, new Promise(program, eps), new BitSet());
    }

    static Model of(ReducedProgram reduced, double eps) {
        double share = Tolerances.REDUCED_SHARE * eps;
        return new Model(
                reduced.program(),
                new Units(reduced.program()),
                share,
                new Promise(reduced.program(), share),
                reduced.reducedBlocks());
    }

    /** A direction scaled by this is so far out that S looks like its recession cone. */
    private static final double FAR = 0x1p200;

    int dimension() {
        return program.dimension();
    }

    Projection set() {
        return program.set();
    }

    /** The gap that eps allows at this objective, apart from rounding. */
    double gap(double objective) {
        return eps * Math.max(Math.abs(objective), Math.min(1, units.objective()));
    }

    /** The gradient of the objective in natural units. */
    double[] scaledCost() {
        return units.times(program.cost());
    }

    /** The same constraints with no objective. */
    Model feasibility() {
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(new double[dimension()]);
        program.constraints().forEach(builder::subjectTo);
        program.linearConstraints().forEach(builder::subjectTo);
        return new Model(builder.over(set()).start(program.start()).build(), units, Math.min(eps, Tolerances.FEASIBLE));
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
        return new Model(builder.build(), units, 0);
    }

    private static LinearConstraint homogeneous(LinearConstraint row) {
        SparseVector entries = SparseVector.of(row);
        return LinearConstraint.between(
                Double.isFinite(row.lower()) ? 0 : row.lower(),
                row.dimension(),
                IntStream.range(0, entries.size())
                        .boxed()
                        .collect(Collectors.toMap(k -> entries.indices()[k], k -> entries.values()[k])),
                Double.isFinite(row.upper()) ? 0 : row.upper());
    }
}
