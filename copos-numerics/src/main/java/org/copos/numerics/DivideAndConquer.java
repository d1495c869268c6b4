package org.copos.numerics;

import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * Cuppen's method for a symmetric tridiagonal matrix T of about unit size. Cut in two, T is a block diagonal matrix
 * plus one of rank one. In the eigenbases of the two blocks that is D + zzᵀ, which the {@link SecularEquation} solves.
 *
 * <p>The last merge has three quarters of the work, so its eigenvectors are formed only when they are asked for.
 */
final class DivideAndConquer {
    /** So many eigenvectors are formed by one matrix product. */
    private static final int BATCH = 32;

    /** Up to this order a block is not cut, since the QR iteration is faster. */
    private static final int LEAF = 20;

    /** Where a row may have nonzeros: in the first block, in both, or in the second. */
    private static final int FIRST = 0;

    private static final int BOTH = 1;
    private static final int SECOND = 2;

    private final int order;
    private final SecularEquation equation;

    /** Slot s holds an eigenvalue of its block, and an eigenvector: in a merge as head and tail, one for each block. */
    private final double[] values;

    private final double[][] heads;
    private final double[][] tails;

    /** The slots of each block, by ascending eigenvalue. */
    private final int[] ascending;

    /** For each slot, its root in the latest merge; or −1 if it was deflated, so that its row is already right. */
    private final int[] rootOf;

    private final double[] z;
    private final int[] sides;

    /** The slots that were not deflated, by ascending pole. */
    private final int[] kept;

    /** Their rows, poles and weights, grouped by side, so that products can skip the zero blocks. */
    private final double[][] basisHeads;

    private final double[][] basisTails;
    private final double[] poles;
    private final double[] weights;
    private final int[] sideEnds = new int[3];
    private final double[][] coefficients;
    private final double[][] targets = new double[BATCH][];
    private final double[][] targetTails;
    private final double[][] spare;

    private double negligible;
    private int start;
    private int middle;
    private int end;
    private int size;

    DivideAndConquer(int order) {
        this.order = order;
        equation = new SecularEquation(order);
        values = new double[order];
        int half = order <= LEAF ? order : (order + 1) / 2;
        heads = new double[order][half];
        tails = new double[order][half];
        ascending = new int[order];
        rootOf = new int[order];
        z = new double[order];
        sides = new int[order];
        kept = new int[order];
        basisHeads = new double[order][];
        basisTails = new double[order][];
        poles = new double[order];
        weights = new double[order];
        coefficients = new double[Math.min(order, BATCH)][order];
        targetTails = new double[Math.min(order, BATCH)][half];
        spare = new double[half][half];
    }

    /** Overwrites the off-diagonal. */
    boolean solve(double[] diagonal, double[] offDiagonal, LongPredicate effort) {
        double largest = 0;
        for (int s = 0; s < order; s++) {
            largest = Math.max(largest, Math.max(Math.abs(diagonal[s]), Math.abs(offDiagonal[s])));
            values[s] = diagonal[s];
            ascending[s] = s;
            rootOf[s] = -1;
        }
        negligible = 2 * Math.ulp(1.0) * largest;
        return solve(offDiagonal, 0, order, effort);
    }

    private boolean solve(double[] offDiagonal, int from, int to, LongPredicate effort) {
        if (to - from <= LEAF) {
            solveLeaf(offDiagonal, from, to);
            return true;
        }
        int cut = (from + to) >>> 1;
        double link = offDiagonal[cut - 1];
        values[cut - 1] -= Math.abs(link);
        values[cut] -= Math.abs(link);
        if (!solveWithVectors(offDiagonal, from, cut, effort) || !solveWithVectors(offDiagonal, cut, to, effort)) {
            return false;
        }
        start = from;
        middle = cut;
        end = to;
        merge(link);
        return effort.test(20L * size * size);
    }

    /** Leaves the block as a merge would in which the second part is empty and every slot was deflated. */
    private void solveLeaf(double[] offDiagonal, int from, int to) {
        for (int s = from; s < to; s++) {
            Arrays.fill(heads[s], 0, to - from, 0);
            heads[s][s - from] = 1;
        }
        ImplicitQr.diagonalize(values, offDiagonal, heads, from, to, negligible);
        start = from;
        middle = to;
        end = to;
        size = 0;
        sort();
    }

    private boolean solveWithVectors(double[] offDiagonal, int from, int to, LongPredicate effort) {
        if (!solve(offDiagonal, from, to, effort) || !eigenvectors(from, to, spare, effort)) {
            return false;
        }
        for (int k = from; k < to; k++) {
            double[] old = heads[ascending[k]];
            heads[ascending[k]] = spare[k - from];
            spare[k - from] = old;
        }
        return true;
    }

    private void merge(double link) {
        double root = Math.sqrt(Math.abs(link));
        for (int s = start; s < end; s++) {
            double[] own = heads[s];
            double[] zeros = tails[s];
            Arrays.fill(zeros, 0, end - middle, 0);
            heads[s] = s < middle ? own : zeros;
            tails[s] = s < middle ? zeros : own;
            z[s] = s < middle ? root * own[middle - start - 1] : Math.copySign(root, link) * own[0];
            sides[s] = s < middle ? FIRST : SECOND;
            rootOf[s] = -1;
        }
        sort();
        deflate(root * Math.sqrt(2));
        for (int i = 0; i < size; i++) {
            equation.poles[i] = values[kept[i]];
            equation.z[i] = z[kept[i]];
        }
        equation.solve(size);
        int place = 0;
        for (int side = FIRST; side <= SECOND; side++) {
            for (int i = 0; i < size; i++) {
                if (sides[kept[i]] == side) {
                    basisHeads[place] = heads[kept[i]];
                    basisTails[place] = tails[kept[i]];
                    poles[place] = equation.poles[i];
                    weights[place++] = equation.z[i];
                    rootOf[kept[i]] = i;
                    values[kept[i]] = equation.origin(i) + equation.offset(i);
                }
            }
            sideEnds[side] = place;
        }
        sort();
    }

    private void sort() {
        for (int k = start + 1; k < end; k++) {
            int slot = ascending[k];
            int place = k;
            for (; place > start && values[ascending[place - 1]] > values[slot]; place--) {
                ascending[place] = ascending[place - 1];
            }
            ascending[place] = slot;
        }
    }

    /** Sets aside each slot whose z is negligible, or can be rotated into that of a pole close by. */
    private void deflate(double norm) {
        size = 0;
        for (int k = start; k < end; k++) {
            int slot = ascending[k];
            if (Math.abs(z[slot]) * norm > negligible) {
                size -= size > 0 && absorbs(slot, kept[size - 1]) ? 1 : 0;
                kept[size++] = slot;
            }
        }
    }

    private boolean absorbs(int slot, int below) {
        double gap = values[slot] - values[below];
        double squares = z[slot] * z[slot] + z[below] * z[below];
        if (gap * Math.abs(z[slot] * z[below]) > negligible * squares) {
            return false;
        }
        double length = Math.sqrt(squares);
        double sine = z[below] / length;
        Kernels.rotate(z[slot] / length, sine, heads[slot], heads[below], middle - start);
        Kernels.rotate(z[slot] / length, sine, tails[slot], tails[below], end - middle);
        values[slot] -= sine * sine * gap;
        values[below] += sine * sine * gap;
        z[slot] = length;
        sides[slot] = sides[slot] == sides[below] ? sides[slot] : BOTH;
        return true;
    }

    double eigenvalue(int k) {
        return values[ascending[k]];
    }

    /** Writes the latest merge's eigenvectors for a range of eigenvalues to the first rows. */
    boolean eigenvectors(int from, int to, double[][] rows, LongPredicate effort) {
        int count = 0;
        for (int k = from; k < to; k++) {
            int slot = ascending[k];
            double[] row = rows[k - from];
            if (rootOf[slot] < 0) {
                System.arraycopy(heads[slot], 0, row, 0, middle - start);
                System.arraycopy(tails[slot], 0, row, middle - start, end - middle);
            } else {
                writeCoefficients(rootOf[slot], coefficients[count]);
                targets[count++] = row;
            }
            if (count == BATCH || (count > 0 && k + 1 == to)) {
                combine(count);
                if (!effort.test((long) count * size * (end - start) / 2)) {
                    return false;
                }
                count = 0;
            }
        }
        return true;
    }

    /** Writes to each target the combination of the basis that its coefficients give. */
    private void combine(int count) {
        for (int i = 0; i < count; i++) {
            Arrays.fill(targets[i], 0, middle - start, 0);
            Arrays.fill(targetTails[i], 0, end - middle, 0);
        }
        Products.add(coefficients, count, basisHeads, 0, sideEnds[BOTH], targets, middle - start);
        Products.add(coefficients, count, basisTails, sideEnds[FIRST], size, targetTails, end - middle);
        for (int i = 0; i < count; i++) {
            System.arraycopy(targetTails[i], 0, targets[i], middle - start, end - middle);
        }
    }

    /** The unit eigenvector of D + zzᵀ for a root λ, which is a multiple of (D − λI)⁻¹z. */
    private void writeCoefficients(int root, double[] target) {
        double origin = equation.origin(root);
        double offset = equation.offset(root);
        for (int j = 0; j < size; j++) {
            target[j] = weights[j] / ((poles[j] - origin) - offset);
        }
        Kernels.scale(1 / Math.sqrt(Kernels.dot(target, target, size)), target, size);
    }

    /** The products of x with every eigenvector, none of which is formed. */
    double[] toEigenbasis(double[] x) {
        double[] tail = Arrays.copyOfRange(x, middle, end);
        double[] inBasis = new double[size];
        for (int j = 0; j < size; j++) {
            inBasis[j] = Kernels.dot(basisHeads[j], x, middle) + Kernels.dot(basisTails[j], tail, tail.length);
        }
        double[] coordinates = new double[order];
        for (int k = 0; k < order; k++) {
            int slot = ascending[k];
            if (rootOf[slot] < 0) {
                coordinates[k] = Kernels.dot(heads[slot], x, middle) + Kernels.dot(tails[slot], tail, tail.length);
            } else {
                writeCoefficients(rootOf[slot], coefficients[0]);
                coordinates[k] = Kernels.dot(coefficients[0], inBasis, size);
            }
        }
        return coordinates;
    }

    /** The inverse of {@link #toEigenbasis}. */
    double[] fromEigenbasis(double[] coordinates) {
        double[] inBasis = new double[size];
        double[] x = new double[order];
        double[] tail = new double[end - middle];
        for (int k = 0; k < order; k++) {
            int slot = ascending[k];
            if (rootOf[slot] < 0) {
                Kernels.addScaled(coordinates[k], heads[slot], x, middle);
                Kernels.addScaled(coordinates[k], tails[slot], tail, tail.length);
            } else {
                writeCoefficients(rootOf[slot], coefficients[0]);
                Kernels.addScaled(coordinates[k], coefficients[0], inBasis, size);
            }
        }
        for (int j = 0; j < size; j++) {
            Kernels.addScaled(inBasis[j], basisHeads[j], x, middle);
            Kernels.addScaled(inBasis[j], basisTails[j], tail, tail.length);
        }
        System.arraycopy(tail, 0, x, middle, tail.length);
        return x;
    }
}
