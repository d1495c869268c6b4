package org.copos.frontend;

import java.util.HexFormat;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.copos.api.problem.SemiInfiniteProblem;

/**
 * A 64-bit hash of an input's numbers as doubles, whatever file format they came in. It ties a result to its input,
 * which a true claim such as "strictly copositive" does not. It guards against mix-ups, not forgery, and saved results
 * hold it, so it must never change: a new part of an input is hashed only where it is present.
 */
final class Fingerprint {
    // These announce the parts that the first release did not have.
    private static final long POLYHEDRAL = -2;
    private static final long SEMIDEFINITE = -3;
    private static final long OBJECTIVE = -4;
    private static final long COMPLETELY_POSITIVE = -16;

    private long state;

    private Fingerprint() {}

    /** The hash of a form over a cone. */
    static Fingerprint of(SymmetricMatrix matrix, Cone cone) {
        Fingerprint print = new Fingerprint();
        print.add(matrix);
        print.add(cone);
        return print;
    }

    /** Only what can be read from any problem is hashed, and of a copositive program also its numbers. */
    static Fingerprint of(SemiInfiniteProblem problem) {
        return of(
                problem,
                problem instanceof CopositiveProgram program
                        && program.constraints().stream().map(Block::cone).anyMatch(Fingerprint::isHashed));
    }

    private static Fingerprint of(SemiInfiniteProblem problem, boolean sparse) {
        Fingerprint print = new Fingerprint();
        print.mix(problem.dimension());
        if (problem instanceof CopositiveProgram program) {
            print.add(program.cost());
            for (Block block : program.constraints()) {
                print.add(block, sparse);
            }
        }
        for (LinearConstraint row : problem.linearConstraints()) {
            print.add(row, sparse);
        }
        return print;
    }

    static Fingerprint of(ConicProgram program) {
        Fingerprint print = of(program.data(), true);
        print.mix(COMPLETELY_POSITIVE);
        program.completelyPositive().stream().sorted().forEach(print::mix);
        return print;
    }

    static Fingerprint of(QuadraticProgram program) {
        Fingerprint print = new Fingerprint();
        print.add(program.quadratic());
        print.add(new double[][] {program.linear(), program.lower(), program.upper()});
        print.mix(program.constraints().size());
        program.constraints().forEach(row -> print.add(row, true));
        for (int variable : program.binary()) {
            print.mix(variable);
        }
        // Past every binary's index, so that the two kinds differ.
        for (int variable : program.integer()) {
            print.mix(program.variables() + variable);
        }
        return print.with(new Objective(program.maximizes(), program.constant(), false));
    }

    /** Adds what turns the objective into the user's. A minimum with no constant adds nothing. */
    Fingerprint with(Objective objective) {
        if (!objective.isPlain()) {
            mix(OBJECTIVE);
            mix((objective.maximizes() ? 1 : 0) + (objective.standardForm() ? 2 : 0));
            add(objective.constant());
        }
        return this;
    }

    /** A cone that a text names is recorded in the result, or was released unhashed. */
    private static boolean isHashed(Cone cone) {
        return cone instanceof PolyhedralCone || cone instanceof ConeSection || cone.isWholeSpace();
    }

    private void add(Cone cone) {
        if (cone instanceof PolyhedralCone polyhedral) {
            mix(POLYHEDRAL);
            add(polyhedral.equalities());
            add(polyhedral.inequalities());
            int[][] pairs = polyhedral.complementary();
            mix(pairs.length);
            for (int[] pair : pairs) {
                mix(((long) Math.min(pair[0], pair[1]) << 32) | Math.max(pair[0], pair[1]));
            }
        } else if (cone instanceof ConeSection section) {
            mix(section.name().hashCode());
            add(section.rows());
        } else if (cone.isWholeSpace()) {
            mix(SEMIDEFINITE);
        }
    }

    /** The released hash takes a step for each absent variable too. Only a program with a newer cone can skip them. */
    private void add(Block block, boolean sparse) {
        add(block.constant());
        int next = 0;
        for (int variable : block.variables()) {
            skip(variable - next, block.order(), sparse);
            add(block.coefficients().get(variable));
            next = variable + 1;
        }
        skip(block.coefficients().size() - next, block.order(), sparse);
        add(block.cone());
    }

    private void add(LinearConstraint row, boolean sparse) {
        int[] variables = row.variables();
        double[] values = row.values();
        int next = 0;
        for (int k = 0; k < variables.length; k++) {
            skip(variables[k] - next, 0, sparse);
            add(values[k]);
            next = variables[k] + 1;
        }
        skip(row.dimension() - next, 0, sparse);
        add(row.lower(), row.upper());
    }

    /** Passes over a run of zeros, each of which the released hash mixed in as {@code word}. */
    private void skip(int count, long word, boolean sparse) {
        if (sparse) {
            mix(count);
            return;
        }
        for (int i = 0; i < count; i++) {
            mix(word);
        }
    }

    private void add(double[][] rows) {
        mix(rows.length);
        for (double[] row : rows) {
            add(row);
        }
    }

    private void add(SymmetricMatrix matrix) {
        mix(matrix.order());
        matrix.forEachNonzero((row, column, value) -> {
            mix(((long) row << 32) | column);
            mix(Double.doubleToLongBits(value));
        });
    }

    private void add(double... numbers) {
        for (double number : numbers) {
            // Adding zero turns −0 into +0.
            mix(Double.doubleToLongBits(number + 0.0));
        }
    }

    private void mix(long word) {
        long product = (state + word + 1) * 0x9E3779B97F4A7C15L;
        state = product ^ (product >>> 29);
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(state);
    }
}
