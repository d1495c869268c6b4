package org.copos.core.internal.cutting;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.Projection;

/**
 * A program as the search sees it: the user's, or one derived from it in the same units.
 *
 * @param eps the tolerance, where 0 asks for all that the arithmetic can give
 */
record Model(CopositiveProgram program, Units units, double eps) {
    /** A direction scaled by this is so far out that S looks like its recession cone. */
    private static final double FAR = 0x1p200;

    int dimension() {
        return program.dimension();
    }

    Projection set() {
        return program.set();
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
        return new Model(builder.over(set()).start(program.start()).build(), units, eps);
    }

    /** The program whose feasible points are the rays along which the objective falls. */
    Model recession() {
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(new double[dimension()]);
        for (Block block : program.constraints()) {
            builder.subjectTo(new Block(SymmetricMatrix.zero(block.order()), block.coefficients(), block.cone()));
        }
        Optional<List<LinearConstraint>> walls = set().asPolyhedron();
        Stream.concat(program.linearConstraints().stream(), walls.orElse(List.of()).stream())
                .map(row -> LinearConstraint.between(
                        Double.isFinite(row.lower()) ? 0 : row.lower(),
                        row.coefficients(),
                        Double.isFinite(row.upper()) ? 0 : row.upper()))
                .forEach(builder::subjectTo);
        if (walls.isEmpty()) {
            builder.over(direction -> Vectors.scaled(1 / FAR, set().project(Vectors.scaled(FAR, direction))));
        }
        builder.subjectTo(LinearConstraint.atMost(program.cost(), -Vectors.norm(scaledCost())));
        return new Model(builder.build(), units, 0);
    }
}
