package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.numerics.sparse.SparseVector;

/**
 * The linear constraints on Y = zzᵀ that hold on a box, where z = (1, s) and s is the free variables scaled to [−1, 1].
 * Y is packed as its lower triangle, with the entries off the diagonal times √2.
 *
 * <p>A cut has a name that holds on every box. A <i>literal</i> 2(j + 1) or 2(j + 1) + 1 is s_j or −s_j, and 0 and 1
 * are the constant and its negative. An odd number k of literals names the clique inequality, by which the products of
 * their pairs add up to at least (1 − k)/2: a triangle, pentagonal or heptagonal inequality. Two numbers name the
 * product of two nonnegative <i>factors</i>. A literal l stands for the factor 1 + l, and the complement ~(2i) or ~(2i
 * + 1) for the distance of row i from its lower or upper end. The name (j, k, 0, 0) is (x_j − k)(x_j − k − 1) ≥ 0, for
 * a whole number.
 */
final class Cuts {
    static final double ROOT_TWO = Math.sqrt(2);

    /** A variable with less than this share of its range left is taken as fixed, and the error is allowed for. */
    private static final double NEGLIGIBLE = 1e-10;

    /** a·Y ≥ least for a of length 1, with its multiplier. */
    static final class Cut {
        final List<Integer> name;
        final SparseVector a;
        final double least;

        /** What it was divided by. */
        final double norm;

        /** The absolute sum of its terms before they cancelled, which bounds its rounding. */
        final double terms;

        double weight;

        Cut(List<Integer> name, SparseVector a, double least, double terms) {
            this.name = name;
            norm = a.norm();
            this.a = a.scaled(1 / norm);
            this.least = least / norm;
            this.terms = terms / norm;
        }
    }

    final int order;

    /** For each row of Y its variable, which is −1 for the constant. */
    final int[] variables;

    /** For each variable its row of Y; or 0 if it is fixed. */
    final int[] rows;

    final double[] centre;
    final double[] radius;

    /** The rows of Y whose diagonal entry is 1: the constant and the binaries. */
    final boolean[] isUnit;

    /** The factors of the program's rows, as forms in z. None exceeds what the box alone would allow. */
    final SparseVector[] slacks;

    /** Those of them that can be negative on the box. */
    final int[] binding;

    private final Model model;
    private final double[] sums;
    private int[] touched = new int[64];
    private int count;
    private double constant;

    Cuts(Model model, Box box) {
        this.model = model;
        centre = new double[model.variables];
        radius = new double[model.variables];
        for (int j = 0; j < centre.length; j++) {
            centre[j] = box.lower()[j] + box.width(j) / 2;
            radius[j] = Math.max(box.upper()[j] - centre[j], centre[j] - box.lower()[j]);
        }
        IntStream free = box.free()
                .filter(j -> model.whole.get(j)
                        || Double.isInfinite(model.box.width(j))
                        || box.width(j) > NEGLIGIBLE * model.box.width(j));
        variables = IntStream.concat(IntStream.of(-1), free).toArray();
        order = variables.length;
        rows = new int[centre.length];
        isUnit = new boolean[order];
        isUnit[0] = true;
        for (int r = 1; r < order; r++) {
            rows[variables[r]] = r;
            isUnit[r] = model.whole.get(variables[r]) && radius[variables[r]] == 0.5;
        }
        sums = new double[place(order, 0)];
        slacks = new SparseVector[2 * model.distinctRows().size()];
        binding = IntStream.range(0, slacks.length).filter(this::addSlack).toArray();
    }

    /** Where the packed Y has the entry (r, s). */
    static int place(int r, int s) {
        return r >= s ? r * (r + 1) / 2 + s : s * (s + 1) / 2 + r;
    }

    /** The literal for z_r times a sign. */
    int literal(int r, double sign) {
        return 2 * (variables[r] + 1) + (sign < 0 ? 1 : 0);
    }

    /** Whether row r of Y belongs to a whole number with more than two values. */
    boolean isWideWhole(int r) {
        return !isUnit[r]
                && model.whole.get(variables[r])
                && Math.abs(centre[variables[r]]) + radius[variables[r]] < 1e9;
    }

    /** Adds the cut of this name to a list, unless the box leaves nothing of it. The weight is for a norm of 1. */
    void addTo(List<Cut> cuts, List<Integer> name, double weight) {
        count = 0;
        constant = 0;
        double terms = switch (name.size()) {
            case 2 -> addProduct(factor(name.get(0)), factor(name.get(1)));
            case 4 -> addSplit(name.get(0), name.get(1));
            default -> addClique(name);
        };
        int[] places = Arrays.copyOf(touched, count);
        Arrays.sort(places);
        double[] values = new double[count];
        int size = 0;
        for (int place : places) {
            values[size] = sums[place];
            places[size] = place;
            size += sums[place] == 0 ? 0 : 1;
            sums[place] = 0;
        }
        SparseVector a = new SparseVector(Arrays.copyOf(places, size), Arrays.copyOf(values, size));
        if (a.norm() > Tolerances.RESOLUTION * terms) {
            Cut cut = new Cut(name, a, -constant, terms);
            cut.weight = weight * cut.norm;
            cuts.add(cut);
        }
    }

    /** Y_rr ≤ 1 for each row, which is an equation where {@link #isUnit}. */
    List<Cut> diagonal() {
        List<Cut> cuts = new ArrayList<>();
        for (int r = 0; r < order; r++) {
            cuts.add(new Cut(List.of(), SparseVector.unit(place(r, r), -1), -1, 2));
        }
        return cuts;
    }

    private boolean addSlack(int factor) {
        Model.Row row = model.distinctRows().get(factor / 2);
        int sign = factor % 2 == 0 ? 1 : -1;
        double end = sign > 0 ? row.lower() : row.upper();
        SparseVector a = row.a();
        int[] indices = new int[a.size() + 1];
        double[] values = new double[a.size() + 1];
        double slack = sign * (a.dot(centre) - end)
                + Propagation.MARGIN * (Math.abs(end) + a.absoluteDot(centre) + a.absoluteDot(radius));
        double reach = 0;
        int size = 1;
        for (int k = 0; k < a.size(); k++) {
            int j = a.indices()[k];
            double entry = sign * a.values()[k] * radius[j];
            if (rows[j] == 0) {
                slack += Math.abs(entry);
            } else {
                reach += Math.abs(entry);
                indices[size] = rows[j];
                values[size++] = entry;
            }
        }
        values[0] = slack < reach ? slack : reach;
        slacks[factor] = new SparseVector(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
        return slack < reach;
    }

    private int rowOf(int literal) {
        return literal < 2 ? 0 : rows[literal / 2 - 1];
    }

    /** A fixed variable counts as 1 or −1 by the end that it is nearer to. Either would be valid. */
    private int signOf(int literal) {
        int j = literal / 2 - 1;
        boolean isLow = j >= 0
                && rows[j] == 0
                && centre[j] - model.box.lower()[j] < model.box.upper()[j] - centre[j];
        return isLow == (literal % 2 == 1) ? 1 : -1;
    }

    private SparseVector factor(int name) {
        if (name < 0) {
            return slacks[~name];
        }
        return rowOf(name) == 0
                ? SparseVector.unit(0, 1 + signOf(name))
                : new SparseVector(new int[] {0, rowOf(name)}, new double[] {1, signOf(name)});
    }

    private double addProduct(SparseVector f, SparseVector g) {
        double terms = 0;
        for (int k = 0; k < f.size(); k++) {
            for (int l = 0; l < g.size(); l++) {
                add(f.indices()[k], g.indices()[l], f.values()[k] * g.values()[l]);
                terms += Math.abs(f.values()[k] * g.values()[l]);
            }
        }
        return terms;
    }

    private double addSplit(int j, int below) {
        int[] indices = {0, rows[j]};
        return addProduct(
                new SparseVector(indices, new double[] {centre[j] - below, radius[j]}),
                new SparseVector(indices, new double[] {centre[j] - below - 1, radius[j]}));
    }

    /** The sum is linear in each literal, so it is least where all are ±1, and there their total is odd. */
    private double addClique(List<Integer> literals) {
        int size = literals.size();
        constant = (size - 1) / 2.0;
        for (int k = 0; k < size; k++) {
            for (int l = 0; l < k; l++) {
                int a = literals.get(k);
                int b = literals.get(l);
                add(rowOf(a), rowOf(b), signOf(a) * signOf(b));
            }
        }
        return size * size;
    }

    private void add(int r, int s, double value) {
        if (r == s && isUnit[r]) {
            constant += value;
        } else {
            touched = count < touched.length ? touched : Arrays.copyOf(touched, 2 * count);
            touched[count++] = place(r, s);
            sums[place(r, s)] += r == s ? value : value / ROOT_TWO;
        }
    }
}
