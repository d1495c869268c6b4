package org.copos.symcone.internal.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Vectors;
import org.copos.symcone.internal.algebra.Part;

/**
 * A condition on the block of X between two Lorentz cones that are too large for the {@link TensorCondition}. Write δ
 * as t·(1, u) on one and s·(1, v) on the other. The block is part of T = ts·(1, u, v)(1, u, v)ᵀ, and adding to the
 * diagonal makes the traces of the blocks of u and of v both equal to T₀₀.
 */
public final class BilinearCondition extends SemidefiniteCondition {
    /** The function T₀₀, written so that it lies in the subspace where the three traces agree. */
    private final Link corner;
    /** Where v begins in T. */
    private final int split;

    public BilinearCondition(Part first, Part second) {
        super(links(first, second), first, second, orderFor(first, second), 1.0 / 3);
        corner = links().get(0);
        split = first.factor().dimension();
    }

    private static int orderFor(Part first, Part second) {
        return first.factor().dimension() + second.factor().dimension() - 1;
    }

    private static List<Link> links(Part first, Part second) {
        int order = orderFor(first, second);
        int split = first.factor().dimension();
        double[] weights = new double[order];
        Arrays.setAll(weights, i -> i == 0 ? 1 : 1.0 / (i < split ? split - 1 : order - split));
        int[] diagonal = IntStream.range(0, order).map(i -> i * order + i).toArray();
        List<Link> links = new ArrayList<>();
        links.add(new Link(
                first.start(), second.start(), diagonal, Vectors.scaled(1 / Vectors.dot(weights, weights), weights)));
        for (int i = 0; i < split; i++) {
            for (int j = i == 0 ? 1 : 0; j < second.factor().dimension(); j++) {
                int column = j == 0 ? 0 : split - 1 + j;
                int[] places = {i * order + column, column * order + i};
                links.add(new Link(first.start() + i, second.start() + j, places, new double[] {0.5, 0.5}));
            }
        }
        return links;
    }

    @Override
    double[] symmetrized(double[] t) {
        double[] nearest = t.clone();
        double commonTrace = corner.of(t);
        setTrace(nearest, 0, 1, commonTrace);
        setTrace(nearest, 1, split, commonTrace);
        setTrace(nearest, split, order(), commonTrace);
        return nearest;
    }

    private void setTrace(double[] t, int from, int to, double trace) {
        int[] places = Arrays.copyOfRange(corner.places(), from, to);
        double missing = trace - Arrays.stream(places).mapToDouble(k -> t[k]).sum();
        for (int k : places) {
            t[k] += missing / places.length;
        }
    }
}
