package org.copos.frontend;

import java.util.HexFormat;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.SemiInfiniteProblem;

/**
 * A 64-bit hash of an input's numbers as doubles, whatever file format they came in. It ties a result to its input,
 * which a true claim such as "strictly copositive" does not. It guards against mix-ups, not forgery, and saved results
 * hold it, so it must never change.
 */
final class Fingerprint {
    private long state;

    private Fingerprint() {}

    static String of(SymmetricMatrix matrix) {
        Fingerprint print = new Fingerprint();
        print.add(matrix);
        return print.toString();
    }

    /** Only what can be read from any problem is hashed, and of a copositive program also its numbers. */
    static String of(SemiInfiniteProblem problem) {
        Fingerprint print = new Fingerprint();
        print.mix(problem.dimension());
        if (problem instanceof CopositiveProgram program) {
            print.add(program.cost());
            for (Block block : program.constraints()) {
                print.add(block.constant());
                block.coefficients().forEach(print::add);
            }
        }
        for (LinearConstraint row : problem.linearConstraints()) {
            print.add(row.coefficients());
            print.add(row.lower(), row.upper());
        }
        return print.toString();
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
