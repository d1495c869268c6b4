package org.copos.symcone.internal.trustregion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.symcone.internal.algebra.Factor;
import org.copos.symcone.internal.algebra.LorentzFactor;
import org.copos.symcone.internal.algebra.OrthantFactor;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.algebra.ProductCone;
import org.copos.symcone.internal.algebra.PsdFactor;
import org.copos.symcone.internal.search.Minimization;
import org.copos.symcone.internal.search.Stopped;

/**
 * New coordinates in which a cone is an orthant times at most one Lorentz cone, with the same slice. That covers
 * {@code psd:2}, which is {@code lorentz:3} turned, and {@code lorentz:2}, which has two rays.
 */
public final class RaysAndBall {
    /** A basis vector with at most two nonzero entries. */
    private record Column(int first, double firstWeight, int second, double secondWeight) {
        static Column single(int place, double weight) {
            return new Column(place, weight, place, 0);
        }

        double dot(double[] x) {
            return firstWeight * x[first] + secondWeight * x[second];
        }
    }

    /** The rays, then the ball's centre, then its axes. */
    private final List<Column> columns = new ArrayList<>();

    private final int rays;

    private RaysAndBall(List<Column> rays, List<Column> ball) {
        this.rays = rays.size();
        columns.addAll(rays);
        columns.addAll(ball);
    }

    public static Optional<RaysAndBall> of(ProductCone cone) {
        List<Column> rays = new ArrayList<>();
        List<Column> ball = new ArrayList<>();
        for (Part part : cone.parts()) {
            int start = part.start();
            Factor factor = part.factor();
            if (factor instanceof OrthantFactor) {
                addUnitColumns(part, rays);
            } else if (factor.equals(new LorentzFactor(2))) {
                rays.add(new Column(start, 1, start + 1, 1));
                rays.add(new Column(start, 1, start + 1, -1));
            } else if (ball.isEmpty() && factor instanceof LorentzFactor) {
                addUnitColumns(part, ball);
            } else if (ball.isEmpty() && factor.equals(new PsdFactor(2))) {
                ball.add(new Column(start, 0.5, start + 2, 0.5));
                ball.add(new Column(start, 0.5, start + 2, -0.5));
                ball.add(Column.single(start + 1, 1 / PsdFactor.ROOT_TWO));
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(new RaysAndBall(rays, ball));
    }

    private static void addUnitColumns(Part part, List<Column> target) {
        for (int i = part.start(); i < part.end(); i++) {
            target.add(Column.single(i, 1));
        }
    }

    /** The dimension of the orthant, whose coordinates come first. */
    public int rays() {
        return rays;
    }

    /** The dimension of the Lorentz cone, or 0. */
    public int lorentzDimension() {
        return columns.size() - rays;
    }

    /** The search's matrix in the new coordinates. */
    public double[][] formOf(Minimization search) {
        double[][] rows = search.rows();
        double[][] form = new double[rows.length][];
        for (int i = 0; i < form.length; i++) {
            Stopped.check(search.request().stop());
            Column column = columns.get(i);
            double[] row = Vectors.scaled(column.firstWeight(), rows[column.first()]);
            Kernels.addScaled(column.secondWeight(), rows[column.second()], row);
            form[i] = new double[row.length];
            Arrays.setAll(form[i], j -> columns.get(j).dot(row));
        }
        return form;
    }

    /** A point in the cone's own coordinates. */
    public double[] original(double[] coordinates) {
        double[] x = new double[coordinates.length];
        for (int k = 0; k < x.length; k++) {
            Column column = columns.get(k);
            x[column.first()] += column.firstWeight() * coordinates[k];
            x[column.second()] += column.secondWeight() * coordinates[k];
        }
        return x;
    }
}
