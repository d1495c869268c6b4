package org.copos.core.verify;

import java.math.BigInteger;
import java.util.OptionalInt;
import org.copos.api.StopSignal;

/**
 * The sign of the minimum of xᵀAx on the simplex, by looking at every face in integer arithmetic. A minimiser with the
 * least support is the stationary point of a face on which the form is strictly convex, and so it is on every smaller
 * face. Such faces are grown one vertex at a time.
 */
final class FaceCriterion {
    /** Enough for every matrix of order 16. */
    private static final long MAX_WORK = 4_000_000;

    private final StopSignal stop;
    private long work;
    private int sign = 1;

    private FaceCriterion(StopSignal stop) {
        this.stop = stop;
    }

    /** The sign, unless there are too many faces. */
    static OptionalInt sign(BigInteger[][] a, StopSignal stop) {
        FaceCriterion faces = new FaceCriterion(stop);
        for (int p = 0; p < a.length && faces.goesOn(); p++) {
            // With x = e_p + Σ y_i (e_i − e_p) over i < p, the form is [y; 1]ᵀ M [y; 1].
            BigInteger[][] m = new BigInteger[p + 1][p + 1];
            for (int i = 0; i < p; i++) {
                m[i][p] = a[i][p].subtract(a[p][p]);
                m[p][i] = m[i][p];
                for (int j = 0; j < p; j++) {
                    m[i][j] = a[i][j].subtract(a[p][j]).subtract(m[i][p]);
                }
            }
            m[p][p] = a[p][p];
            faces.work += (long) p * p;
            faces.visit(m, 0, BigInteger.ONE);
        }
        return faces.sign < 0 || faces.goesOn() ? OptionalInt.of(faces.sign) : OptionalInt.empty();
    }

    private boolean goesOn() {
        return sign >= 0 && work < MAX_WORK && !stop.isRaised();
    }

    /**
     * Visits a face and those above it. The tableau has a row for each of the face's variables, and then a row and a
     * column for each later variable and the constant. Its entries stand over the determinant (Bareiss).
     */
    private void visit(BigInteger[][] tableau, int size, BigInteger determinant) {
        int last = tableau[0].length - 1;
        BigInteger rest = determinant;
        boolean inside = true;
        for (int s = 0; s < size; s++) {
            inside &= tableau[s][last].signum() <= 0;
            rest = rest.add(tableau[s][last]);
        }
        if (inside && rest.signum() >= 0) {
            sign = Math.min(sign, tableau[size + last][last].signum());
        }
        for (int c = 0; c < last && goesOn(); c++) {
            if (tableau[size + c][c].signum() > 0) {
                visit(pivot(tableau, size, c, determinant), size + 1, tableau[size + c][c]);
            }
        }
    }

    /** The tableau with variable c in the face, and those before it gone. */
    private BigInteger[][] pivot(BigInteger[][] tableau, int size, int c, BigInteger determinant) {
        BigInteger[] top = tableau[size + c];
        BigInteger[][] next = new BigInteger[tableau.length - c][top.length - c - 1];
        for (int i = 0; i < next.length; i++) {
            BigInteger[] row = tableau[i < size ? i : i + c];
            for (int j = c + 1; j < top.length; j++) {
                next[i][j - c - 1] = i == size
                        ? row[j]
                        : row[j].multiply(top[c])
                                .subtract(row[c].multiply(top[j]))
                                .divide(determinant);
            }
        }
        work += (long) next.length * next[0].length;
        return next;
    }
}
