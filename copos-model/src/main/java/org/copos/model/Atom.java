package org.copos.model;

import java.util.List;
import org.copos.core.SolveResult;

/** One term weight · δδᵀ of a completely positive matrix, where δ lies in the cone and the weight is positive. */
final class Atom {
    final double weight;
    final double[] point;

    Atom(double weight, double[] point) {
        this.weight = weight;
        this.point = point;
    }

    /** The terms of a block's dual matrix. */
    static List<Atom> of(SolveResult result, int block) {
        return result.cuts().stream()
                .filter(cut -> cut.block() == block && cut.weight() > 0)
                .map(cut -> new Atom(cut.weight(), cut.point()))
                .toList();
    }

    /** The B with BBᵀ = Σ weight · δδᵀ. */
    static Expression factor(int order, List<Atom> atoms) {
        return Expression.of(order, atoms.size(), (i, k) -> Math.sqrt(atoms.get(k).weight) * atoms.get(k).point[i]);
    }

    /** Σ weight · δδᵀ. */
    static Expression sum(int order, List<Atom> atoms) {
        return Expression.of(order, order, (i, j) -> {
            double sum = 0;
            for (Atom atom : atoms) {
                sum += atom.weight * (atom.point[i] * atom.point[j]);
            }
            return sum;
        });
    }
}
