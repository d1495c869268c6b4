package org.copos.symcone.internal.relaxation;

import java.util.Arrays;
import java.util.List;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.symcone.internal.algebra.ProductCone;

/**
 * The Douglas–Rachford splitting of: minimise ⟨Q, X⟩ over X ⪰ 0 with eᵀXe = 1 and the {@link Condition}s. One half
 * projects X and each condition's T onto their cones, and the other onto the linear equations. A state is X, row after
 * row, followed by each T.
 */
final class DouglasRachford {
    private static final double FIRST_STEP = 5;
    private static final double IMBALANCE = 5;
    private static final double STEP_RANGE = 1e6;

    private final double[][] form;
    private final int order;
    private final int[] identitySupport;
    private final List<Condition> conditions;
    private final StopSignal stop;
    private final FlatSpectra spectra;
    /** Where each condition's T begins in a state, and then the length of a state. */
    private final int[] starts;
    /** For each entry of X, how strongly X itself and the links together hold it. */
    private final double[] stiffness;

    private double stepLength;
    private Anderson acceleration = new Anderson();
    /** The state is the point in the cones less the step length times the multipliers. */
    private double[] state;

    private double[] inCones;
    private double[] multipliers;

    DouglasRachford(double[][] form, ProductCone cone, List<Condition> conditions, StopSignal stop) {
        this.form = form;
        this.conditions = conditions;
        this.stop = stop;
        order = form.length;
        spectra = new FlatSpectra(order);
        identitySupport = cone.parts().stream()
                .flatMapToInt(part -> Arrays.stream(part.identitySupport()))
                .toArray();
        starts = new int[conditions.size() + 1];
        starts[0] = order * order;
        stiffness = new double[order * order];
        Arrays.fill(stiffness, 1);
        for (int c = 0; c < conditions.size(); c++) {
            starts[c + 1] = starts[c] + conditions.get(c).size();
            for (Condition.Link link : conditions.get(c).links()) {
                spread(stiffness, link, 1 / link.squaredNorm());
            }
        }
        stepLength = FIRST_STEP / Kernels.frobeniusNorm(form);
        state = new double[starts[conditions.size()]];
        inCones = state;
        multipliers = state;
    }

    /** Takes some steps, and then changes the step length if the point or the multipliers did most of the moving. */
    void advance(int steps, Runnable beforeEach) {
        double[] pointBefore = inCones;
        double[] multipliersBefore = multipliers;
        for (int k = 0; k < steps; k++) {
            beforeEach.run();
            double[] reflected = Vectors.plus(Vectors.scaled(2, inCones), -1, state);
            state = acceleration.next(state, Vectors.plus(ontoEquations(reflected), -1, inCones));
            inCones = ontoCones();
        }
        multipliers = Vectors.scaled(1 / stepLength, Vectors.plus(inCones, -1, state));
        double balance = Vectors.norm(Vectors.plus(inCones, -1, pointBefore))
                / (stepLength * Vectors.norm(Vectors.plus(multipliers, -1, multipliersBefore)));
        if (balance > IMBALANCE || balance < 1 / IMBALANCE) {
            stepLength = limited(stepLength * limited(Math.sqrt(balance), IMBALANCE), STEP_RANGE);
            state = Vectors.plus(inCones, -stepLength, multipliers);
            acceleration = new Anderson();
        }
    }

    private static double limited(double factor, double range) {
        return Math.max(1 / range, Math.min(range, factor));
    }

    private double[] ontoCones() {
        double[] nearest = Arrays.copyOf(spectra.project(state, stop), state.length);
        for (int c = 0; c < conditions.size(); c++) {
            double[] t = conditions.get(c).project(piece(state, c), stop);
            System.arraycopy(t, 0, nearest, starts[c], t.length);
        }
        return nearest;
    }

    /** The solution of the equations that is nearest to a point after a step against Q. */
    private double[] ontoEquations(double[] point) {
        double[] nearest = new double[point.length];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                nearest[i * order + j] = (point[i * order + j] + point[j * order + i]) / 2 - stepLength * form[i][j];
            }
        }
        double[][] pieces = new double[conditions.size()][];
        for (int c = 0; c < pieces.length; c++) {
            pieces[c] = conditions.get(c).symmetrized(piece(point, c));
            for (Condition.Link link : conditions.get(c).links()) {
                spread(nearest, link, link.of(pieces[c]) / link.squaredNorm());
            }
        }
        for (int k = 0; k < stiffness.length; k++) {
            nearest[k] /= stiffness[k];
        }
        normalize(nearest);
        for (int c = 0; c < pieces.length; c++) {
            for (Condition.Link link : conditions.get(c).links()) {
                link.raise(pieces[c], nearest[link.row() * order + link.column()] - link.of(pieces[c]));
            }
            System.arraycopy(pieces[c], 0, nearest, starts[c], pieces[c].length);
        }
        return nearest;
    }

    /** Makes eᵀXe = 1, moving each entry the less the stiffer it is. */
    private void normalize(double[] x) {
        double missing = 1;
        double give = 0;
        for (int i : identitySupport) {
            for (int j : identitySupport) {
                missing -= x[i * order + j];
                give += 1 / stiffness[i * order + j];
            }
        }
        for (int i : identitySupport) {
            for (int j : identitySupport) {
                x[i * order + j] += missing / (give * stiffness[i * order + j]);
            }
        }
    }

    /** Xe, which is δ if X = δδᵀ. */
    double[] mean() {
        double[] mean = new double[order];
        for (int i : identitySupport) {
            Kernels.addScaled(1, Arrays.copyOfRange(inCones, i * order, (i + 1) * order), mean);
        }
        return mean;
    }

    /** A matrix whose form is at most Q's on the cone, but for rounding errors that are relative to {@code size}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Minorant(double[][] form, double size) {}

    /** Q less the forms of the conditions' multipliers, whatever these are. */
    Minorant minorant() {
        double[][] rest = new double[order][];
        Arrays.setAll(rest, i -> form[i].clone());
        double size = Kernels.frobeniusNorm(form);
        for (int c = 0; c < conditions.size(); c++) {
            size = Math.hypot(size, conditions.get(c).subtractFrom(rest, piece(multipliers, c), stop));
        }
        return new Minorant(rest, size);
    }

    private double[] piece(double[] whole, int condition) {
        return Arrays.copyOfRange(whole, starts[condition], starts[condition + 1]);
    }

    private void spread(double[] x, Condition.Link link, double amount) {
        x[link.row() * order + link.column()] += amount / 2;
        x[link.column() * order + link.row()] += amount / 2;
    }
}
