package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.numerics.Cholesky;

/**
 * Fraction-free symmetric pivoting (Bareiss) on a principal submatrix. The pivots S come first, and the other places
 * C after them. Over one positive denominator it holds −A_SS⁻¹, A_SS⁻¹A_SC and the Schur complement on C.
 */
final class Tableau {
    private final int[] vertices;
    private final int depth;
    private final BigInteger determinant;
    private final BigInteger[][] lower;

    private Tableau(int[] vertices, int depth, BigInteger determinant) {
        this.vertices = vertices;
        this.depth = depth;
        this.determinant = determinant;
        lower = new BigInteger[vertices.length][];
    }

    /** Before any pivot. */
    static Tableau of(ExactMatrix.Entries matrix, int[] vertices, StopSignal stop) {
        List<List<Rational>> rows = new ArrayList<>();
        BigInteger common = BigInteger.ONE;
        for (int row : vertices) {
            Stops.poll(stop);
            List<Rational> entries = Arrays.stream(vertices, 0, rows.size() + 1)
                    .mapToObj(column -> matrix.at(row, column))
                    .toList();
            rows.add(entries);
            common = Fractions.lcm(common, Fractions.commonDenominator(entries.stream()));
        }
        BigInteger multiple = common;
        Tableau tableau = new Tableau(vertices, 0, BigInteger.ONE);
        for (int i = 0; i < vertices.length; i++) {
            Stops.poll(stop);
            tableau.lower[i] = rows.get(i).stream()
                    .map(entry -> Fractions.times(entry, multiple))
                    .toArray(BigInteger[]::new);
        }
        return tableau;
    }

    int depth() {
        return depth;
    }

    /** The places of C. */
    IntStream candidates() {
        return IntStream.range(depth, vertices.length);
    }

    int vertex(int place) {
        return vertices[place];
    }

    int sign(int i, int j) {
        return at(i, j).signum();
    }

    /** The tableau after a pivot on a place with a positive diagonal, with these other places as its C. */
    Tableau after(int pivot, int[] kept, StopSignal stop) {
        int[] places = IntStream.concat(IntStream.rangeClosed(0, depth), Arrays.stream(kept))
                .toArray();
        places[depth] = pivot;
        Tableau next = new Tableau(Arrays.stream(places).map(this::vertex).toArray(), depth + 1, at(pivot, pivot));
        for (int i = 0; i < places.length; i++) {
            Stops.poll(stop);
            next.lower[i] = new BigInteger[i + 1];
            for (int j = 0; j <= i; j++) {
                next.lower[i][j] = entryAfter(pivot, places[i], places[j]);
            }
        }
        return next;
    }

    private BigInteger entryAfter(int pivot, int i, int j) {
        if (i == pivot || j == pivot) {
            return i == j ? determinant.negate() : at(i, j);
        }
        return at(i, j).multiply(at(pivot, pivot))
                .subtract(at(i, pivot).multiply(at(pivot, j)))
                .divide(determinant);
    }

    /** The z on S and then this place with (Az)_S = 0. zᵀAz has the sign of the place's diagonal. */
    BigInteger[] extension(int place) {
        BigInteger[] z = new BigInteger[depth + 1];
        Arrays.setAll(z, s -> s < depth ? at(s, place).negate() : determinant);
        return z;
    }

    /** A column of A_SS⁻¹. At a place c of C, A times it has the sign of the entry (pivot, c). */
    BigInteger[] inverseColumn(int pivot) {
        BigInteger[] column = new BigInteger[depth];
        Arrays.setAll(column, s -> at(s, pivot).negate());
        return column;
    }

    /** Whether the Schur complement on these places is positive definite, as far as floating point can tell. */
    boolean seemsDefinite(int[] places) {
        return Cholesky.isDefinite(places.length, work -> true, (i, row) -> {
            for (int j = 0; j <= i; j++) {
                int shift = at(places[i], places[i]).bitLength() / 2
                        + at(places[j], places[j]).bitLength() / 2;
                row[j] = Fractions.quotient(at(places[i], places[j]), BigInteger.ONE, -shift);
            }
        });
    }

    private BigInteger at(int i, int j) {
        return lower[Math.max(i, j)][Math.min(i, j)];
    }
}
