package org.copos.symcone.internal.relaxation;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.Vectors;
import org.copos.numerics.Kernels;
import org.copos.symcone.internal.algebra.LorentzFactor;
import org.copos.symcone.internal.algebra.OrthantFactor;
import org.copos.symcone.internal.algebra.Part;
import org.copos.symcone.internal.algebra.ProductCone;
import org.copos.symcone.internal.algebra.Tolerances;
import org.copos.symcone.internal.search.LocalSearch;
import org.copos.symcone.internal.search.Minimization;
import org.copos.symcone.internal.trustregion.TrustRegion;

/**
 * Bounds the minimum over any product from below, by a semidefinite relaxation in X = δδᵀ. The iteration need not
 * converge for the bound to be valid: any multipliers give a form below Q's on the cone, and that form is minimised
 * globally over a ball that holds the slice.
 */
public final class Relaxation {
    /** The largest orders for the bound without multipliers, and for the iteration. */
    private static final int MAX_BALL_ORDER = 2000;

    private static final int MAX_ITERATED_ORDER = 400;
    /** Beyond this, the bilinear condition is far cheaper and nearly always as tight. */
    private static final int MAX_LORENTZ_TENSOR_ORDER = 64;
    /** Budgets in units of order³, summed over the matrices that are decomposed. */
    private static final double TENSOR_BUDGET = 2e7;

    private static final double TOTAL_BUDGET = 5e9;
    private static final int MAX_ITERATIONS = 10_000;
    private static final int ITERATIONS_PER_ROUND = 20;
    /** The iteration gives up when so many rounds have not closed a tenth of the gap. */
    private static final int PATIENCE = 15;

    private final Minimization search;
    private final ProductCone cone;
    private final List<Condition> conditions = new ArrayList<>();
    private double conditionCost;

    private Relaxation(Minimization search) {
        this.search = search;
        cone = search.cone();
    }

    /** Raises the search's bound, and starts local searches from the relaxation's solutions. */
    public static void bound(Minimization search, LocalSearch local) {
        int order = search.cone().dimension();
        Relaxation relaxation = new Relaxation(search);
        if (!search.isComplete() && order <= MAX_BALL_ORDER) {
            search.raiseBound(relaxation.boundOnBall(search.rows()));
        }
        if (!search.isComplete() && order <= MAX_ITERATED_ORDER) {
            relaxation.chooseConditions();
            relaxation.iterate(local);
        }
    }

    private void chooseConditions() {
        List<Part> parts = cone.parts();
        for (int a = 0; a < parts.size(); a++) {
            for (int b = a; b < parts.size(); b++) {
                addConditions(parts.get(a), parts.get(b));
            }
        }
    }

    /** The conditions on one block of X: the tensor condition where it is affordable, or else a weaker one. */
    private void addConditions(Part first, Part second) {
        if (first.equals(second) && first.factor() instanceof LorentzFactor) {
            conditions.add(new Condition.LorentzTrace(first));
        } else if (first.factor() instanceof OrthantFactor) {
            addRows(first, second);
        } else if (second.factor() instanceof OrthantFactor) {
            addRows(second, first);
        } else {
            addCurvedBlock(first, second);
        }
    }

    private void addCurvedBlock(Part first, Part second) {
        int tensorOrder = TensorCondition.liftedOrder(first.factor()) * TensorCondition.liftedOrder(second.factor());
        boolean affordable = conditionCost + Math.pow(tensorOrder, 3) <= TENSOR_BUDGET;
        boolean bothLorentz = first.factor() instanceof LorentzFactor && second.factor() instanceof LorentzFactor;
        if (bothLorentz && !(affordable && tensorOrder <= MAX_LORENTZ_TENSOR_ORDER)) {
            addSemidefinite(new BilinearCondition(first, second));
        } else if (affordable) {
            addSemidefinite(new TensorCondition(first, second));
        } else {
            addRows(first, second);
            if (!first.equals(second)) {
                addRows(second, first);
            }
        }
    }

    private void addSemidefinite(SemidefiniteCondition condition) {
        conditions.add(condition);
        conditionCost += Math.pow(condition.order(), 3);
    }

    private void addRows(Part rows, Part columns) {
        for (int row : rows.identitySupport()) {
            conditions.add(new Condition.Row(row, columns));
        }
    }

    private void iterate(LocalSearch local) {
        int order = cone.dimension();
        DouglasRachford splitting = new DouglasRachford(
                search.rows(), cone, conditions, search.request().stop());
        double iterations = Math.min(MAX_ITERATIONS, TOTAL_BUDGET / (Math.pow(order, 3) + conditionCost));
        double gapToBeat = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int done = 0; done < iterations && idle < PATIENCE && !search.isComplete(); done += ITERATIONS_PER_ROUND) {
            splitting.advance(ITERATIONS_PER_ROUND, search::step);
            DouglasRachford.Minorant minorant = splitting.minorant();
            search.raiseBound(boundOnBall(minorant.form()) - Tolerances.rounding(order) * minorant.size());
            local.descend(splitting.mean());
            double gap = search.target() - search.bound();
            idle = gap < gapToBeat ? 0 : idle + 1;
            gapToBeat = idle == 0 ? 0.9 * gap : gapToBeat;
        }
    }

    /** A bound on a form, which is overwritten, over {δ : e·δ = 1, ‖δ‖ ≤ the largest norm on the slice}. */
    private double boundOnBall(double[][] form) {
        double[] identity = cone.identity();
        double margin = 2 * Tolerances.rounding(form.length) * Kernels.frobeniusNorm(form);
        // The reflection that takes e to the first axis.
        double[] normal = identity.clone();
        normal[0] += Vectors.norm(identity);
        Kernels.transformBothSides(form, form.length, normal, 2 / Vectors.dot(normal, normal), new double[form.length]);
        double centre = 1 / Vectors.norm(identity);
        double radius = Math.sqrt(cone.largestSquaredNorm() - centre * centre);
        for (int i = 0; i < form.length; i++) {
            for (int j = 0; j < form.length; j++) {
                form[i][j] *= (i == 0 ? centre : radius) * (j == 0 ? centre : radius);
            }
        }
        return new TrustRegion(form, search.request().stop()).lowerBound() - margin;
    }
}
