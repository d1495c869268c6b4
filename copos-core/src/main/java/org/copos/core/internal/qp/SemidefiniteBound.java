package org.copos.core.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.core.internal.qp.Cuts.Cut;
import org.copos.numerics.Kernels;
import org.copos.numerics.Products;
import org.copos.numerics.SymmetricEigensolver;

/**
 * The least cost ⟨C, Y⟩ of a semidefinite Y that meets the {@link Cuts} of a finite box. The rows stay out of the
 * matrix, and a cut is kept only while it has a multiplier. ADMM alternates between the semidefinite cone and the cuts.
 *
 * <p>Any multipliers w give a bound. With S = C − Σ w·a, the cost is at least Σ w·least + ⟨S, Y⟩, and as the trace of Y
 * is at most its order, ⟨S, Y⟩ is at least that order times the least eigenvalue of S, or 0.
 */
final class SemidefiniteBound {
    private static final double OVER_RELAXATION = 1.6;
    private static final int SWEEPS = 2;
    private static final int STEPS_PER_BOUND = 10;

    /** The penalty aims for this ratio of S/penalty to Y, times that of their residuals. It favours the bound. */
    private static final double BALANCE = 60;

    /** The pace is measured over so many bounds, and the method goes on while that would close the gap in time. */
    private static final int WINDOW = 3;

    private static final int HORIZON = 10;

    /** It waits so much longer after a cold start, or if Y is nearly a point, which branching could not split. */
    private static final int PATIENCE = 3;

    private static final double LEAST_VARIANCE = 1e-2;

    /** Where a relaxation ended, for those on smaller boxes to start from. It affects only their speed. */
    @SuppressWarnings("ArrayRecordComponent")
    record Start(int[] rows, float[] packed, List<List<Integer>> names, double[] weights, double penalty) {
        long bytes() {
            return 4L * packed.length + 60L * weights.length;
        }
    }

    private final Cuts cuts;
    private final int order;
    private final StopSignal stop;
    private final SplittableRandom random;
    private final boolean isCold;

    /** The cost at the centre of the box, less the error of fixing the narrowest variables there. */
    private final DoubleDouble base;

    private final double[] objective;
    private final double spread;
    private final List<Cut> diagonal;
    private final List<Cut> active = new ArrayList<>();

    /** The estimate of Y that meets the cuts, and the one that is semidefinite. */
    private final double[] packed;

    private final double[][] products;
    private final double[][] work;
    private final SymmetricEigensolver eigensolver;
    private double penalty;
    private double best;

    /** The bound whose S the eigensolver holds, or else −∞, and what was taken off it for rounding. */
    private double latest = Double.NEGATIVE_INFINITY;

    private double rounding;

    /** The penalty by which that S is divided. */
    private double unit;

    SemidefiniteBound(Model model, Box box, Optional<Start> start, long seed, StopSignal stop) {
        this.stop = stop;
        random = new SplittableRandom(seed);
        isCold = start.isEmpty();
        cuts = new Cuts(model, box);
        order = cuts.order;
        objective = new double[Cuts.place(order, 0)];
        WideVector centre = WideVector.of(cuts.centre);
        double[] extents = box.extents();
        double error = model.costRounding(box);
        for (int j = 0; j < model.variables; j++) {
            int r = cuts.rows[j];
            if (r == 0) {
                error += cuts.radius[j] * model.slopeTerms(j, extents);
                continue;
            }
            objective[Cuts.place(r, 0)] = model.slope(j, centre).high() * cuts.radius[j] / Cuts.ROOT_TWO;
            double[] row = model.quadratic[j].toDense(model.variables);
            for (int s = 1; s <= r; s++) {
                int i = cuts.variables[s];
                objective[Cuts.place(r, s)] = row[i] * cuts.radius[i] * cuts.radius[j] * (r == s ? 1 : Cuts.ROOT_TWO);
            }
        }
        base = model.cost(centre).plus(-error);
        spread = 1.5 * Arrays.stream(objective).map(Math::abs).sum();
        best = -spread;
        diagonal = cuts.diagonal();
        packed = new double[objective.length];
        products = new double[order][order];
        work = new double[order][order];
        eigensolver = new SymmetricEigensolver(order);
        penalty = spread > 0 ? Math.sqrt(Kernels.dot(objective, objective, objective.length)) / order : 1;
        diagonal.forEach(cut -> cut.a.addTo(packed, -1));
        start.ifPresent(this::resume);
    }

    /** A bound on the cost. It is +∞ if it exceeds every cost on the box. */
    DoubleDouble bound() {
        return best > spread ? DoubleDouble.INFINITY : base.plus(Double.isFinite(spread) ? best : -spread);
    }

    /** Goes on until the bound reaches a cost, or stalls. */
    void tighten(DoubleDouble cost) {
        double level = Math.min(cost.minus(base).high(), Math.nextUp(spread));
        List<Double> bounds = new ArrayList<>();
        while (best < level && iterate()) {
            bounds.add(certify());
            best = Math.max(best, bounds.get(bounds.size() - 1));
            boolean isNearlyPoint = isNearlyPoint();
            if (isNearlyPoint && best < level && 2 * certain(level).size() > order) {
                break;
            }
            int patience = (isCold ? PATIENCE : 1) * (isNearlyPoint ? PATIENCE : 1);
            int earlier = bounds.size() - WINDOW * patience;
            if (earlier > 0) {
                double before = bounds.subList(0, earlier).stream().reduce(-spread, Math::max);
                double pace = (best - before) / (WINDOW * patience);
                if (best + pace * HORIZON * patience < level) {
                    break;
                }
            }
            if (best < level) {
                active.removeIf(cut -> cut.weight == 0);
                Separation.of(cuts, active, products, random, stop).forEach(name -> cuts.addTo(active, name, 0));
            }
        }
    }

    /** The box with each binary fixed whose other value has no cost below the given one. */
    Box narrowed(Box box, DoubleDouble cost) {
        Box narrowed = box.copy();
        for (int r : certain(cost.minus(base).high())) {
            int j = cuts.variables[r];
            double value = cuts.centre[j] + (products[0][r] > 0 ? 0.5 : -0.5);
            narrowed.lower()[j] = value;
            narrowed.upper()[j] = value;
        }
        return narrowed;
    }

    /**
     * The rows of the binaries that must take the value they lean to. A further shift makes S definite, as T, at a loss
     * in the bound. The other value has e·z = 1 for e = (e₀ ∓ e_r)/2, so it costs at least zᵀTz ≥ 1/eᵀT⁻¹e more.
     */
    private List<Integer> certain(double level) {
        double loss = (Math.max(0, level - latest) + rounding) / unit;
        if (!(loss > 0 && loss < Double.POSITIVE_INFINITY)
                || !eigensolver.eigenvectors(0, order, work, effort -> !stop.isRaised())) {
            return List.of();
        }
        double[] sums = new double[order];
        for (int k = 0; k < order; k++) {
            double eigenvalue = eigensolver.eigenvalue(k) - Math.min(0, eigensolver.eigenvalue(0)) + loss / order;
            for (int r = 1; r < order; r++) {
                double entry = (work[k][0] - (products[0][r] > 0 ? work[k][r] : -work[k][r])) / 2;
                sums[r] += entry * entry / eigenvalue;
            }
        }
        // The loss and the gap are each at most one loss, and the rest is for rounding.
        return IntStream.range(1, order)
                .filter(r -> cuts.isUnit[r] && 2.1 * loss * sums[r] < 1)
                .boxed()
                .toList();
    }

    /** The point whose moments Y stands for. */
    double[] mean() {
        double[] x = cuts.centre.clone();
        for (int r = 1; r < order; r++) {
            x[cuts.variables[r]] += products[0][r] * cuts.radius[cuts.variables[r]];
        }
        return x;
    }

    /** How much the bound leans on the uncertainty of a variable, which makes it one to branch on. */
    double strain(int j) {
        int r = cuts.rows[j];
        double strain = r == 0 ? 0 : Tolerances.RESOLUTION * spread * Math.abs(covariance(r, r));
        for (int s = 1; s < order && r > 0; s++) {
            strain += Math.abs(objective[Cuts.place(r, s)] * covariance(r, s));
        }
        return strain;
    }

    Start snapshot() {
        float[] entries = new float[packed.length];
        for (int e = 0; e < entries.length; e++) {
            entries[e] = (float) packed[e];
        }
        active.removeIf(cut -> cut.weight == 0);
        double[] weights = Stream.concat(diagonal.stream(), active.stream())
                .mapToDouble(cut -> cut.weight / cut.norm)
                .toArray();
        return new Start(
                cuts.rows, entries, active.stream().map(cut -> cut.name).toList(), weights, penalty);
    }

    private void resume(Start start) {
        penalty = start.penalty;
        int first = start.weights.length - start.names.size();
        int[] sources = new int[order];
        for (int r = 0; r < order; r++) {
            sources[r] = r == 0 ? 0 : start.rows[cuts.variables[r]];
            diagonal.get(r).weight =
                    cuts.isUnit[r] ? start.weights[sources[r]] : Math.max(0, start.weights[sources[r]]);
            for (int s = 0; s <= r; s++) {
                packed[Cuts.place(r, s)] = start.packed[Cuts.place(sources[r], sources[s])];
            }
        }
        for (int k = 0; k < start.names.size(); k++) {
            cuts.addTo(active, start.names.get(k), start.weights[first + k]);
        }
    }

    private double covariance(int r, int s) {
        return products[r][s] - products[0][r] * products[0][s];
    }

    private boolean isNearlyPoint() {
        double variance = 0;
        for (int r = 1; r < order; r++) {
            variance += covariance(r, r);
        }
        return variance < LEAST_VARIANCE * order;
    }

    /** False if it was stopped. */
    private boolean iterate() {
        for (int step = 0; step < STEPS_PER_BOUND; step++) {
            double[] target = dualSlack();
            Kernels.scale(-1, target, target.length);
            Kernels.addScaled(1, packed, target);
            if (!decompose(target)) {
                return false;
            }
            int rank = 0;
            while (rank < order && eigensolver.eigenvalue(order - 1 - rank) > 0) {
                rank++;
            }
            if (!eigensolver.eigenvectors(order - rank, order, work, effort -> !stop.isRaised())) {
                return false;
            }
            for (int k = 0; k < rank; k++) {
                Kernels.scale(Math.sqrt(eigensolver.eigenvalue(order - rank + k)), work[k], order);
            }
            Products.gram(work, rank, products);
            for (int r = 0, e = 0; r < order; r++) {
                for (int s = 0; s <= r; s++, e++) {
                    packed[e] += OVER_RELAXATION * (products[r][s] * (r == s ? 1 : Cuts.ROOT_TWO) - packed[e]);
                }
            }
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                active.forEach(cut -> enforce(cut, false));
                for (int r = 0; r < order; r++) {
                    enforce(diagonal.get(r), cuts.isUnit[r]);
                }
            }
        }
        return true;
    }

    /** One step of Hildreth's method for the projection on the cuts. */
    private void enforce(Cut cut, boolean isEquation) {
        double change = cut.least - cut.a.dot(packed);
        change = isEquation || change > -cut.weight ? change : -cut.weight;
        if (change != 0) {
            cut.weight += change;
            cut.a.addTo(packed, change);
        }
    }

    /** The distance between the two estimates of Y. */
    private double primalResidual() {
        double sum = 0;
        for (int r = 0, e = 0; r < order; r++) {
            for (int s = 0; s <= r; s++, e++) {
                double difference = products[r][s] * (r == s ? 1 : Cuts.ROOT_TWO) - packed[e];
                sum += difference * difference;
            }
        }
        return Math.sqrt(sum);
    }

    /** S/penalty. */
    private double[] dualSlack() {
        double[] slack = new double[objective.length];
        Kernels.addScaled(1 / penalty, objective, slack);
        diagonal.forEach(cut -> cut.a.addTo(slack, -cut.weight));
        for (Cut cut : active) {
            if (cut.weight > 0) {
                cut.a.addTo(slack, -cut.weight);
            }
        }
        return slack;
    }

    private boolean decompose(double[] matrix) {
        latest = Double.NEGATIVE_INFINITY;
        for (int r = 0, e = 0; r < order; r++) {
            for (int s = 0; s <= r; s++, e++) {
                work[r][s] = r == s ? matrix[e] : matrix[e] * (1 / Cuts.ROOT_TWO);
                work[s][r] = work[r][s];
            }
        }
        return !stop.isRaised() && eigensolver.decompose(work, effort -> !stop.isRaised());
    }

    /** The bound of the present multipliers, less its rounding. Also adjusts the penalty. */
    private double certify() {
        double[] slack = dualSlack();
        if (!decompose(slack)) {
            return -spread;
        }
        double value = order * Math.min(0, eigensolver.eigenvalue(0));
        double terms = spread / penalty;
        List<Cut> all = Stream.concat(diagonal.stream(), active.stream()).toList();
        for (Cut cut : all) {
            value += cut.weight * cut.least;
            terms += Math.abs(cut.weight) * cut.terms;
        }
        unit = penalty;
        rounding = penalty * (100 + (double) order * order + all.size()) * Math.ulp(terms);
        latest = penalty * value - rounding;
        double ratio = Math.sqrt(Kernels.dot(slack, slack, slack.length)) / Kernels.frobeniusNorm(products);
        double dualResidual = Math.sqrt(Arrays.stream(eigensolver.eigenvalues())
                .map(eigenvalue -> eigenvalue < 0 ? eigenvalue * eigenvalue : 0)
                .sum());
        double factor = Math.max(0.5, Math.min(2, Math.pow(ratio * primalResidual() / dualResidual / BALANCE, 0.25)));
        if (Math.max(factor, 1 / factor) > 1.2) {
            penalty *= factor;
            all.forEach(cut -> cut.weight /= factor);
        }
        return Double.isFinite(latest) ? latest : -spread;
    }
}
