package org.copos.core.internal.qp;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.core.Settings;
import org.copos.core.internal.runtime.Run;

/** Bounds the cost on one box, by the stages of {@link QpStage} in turn, until one closes the gap there. */
final class NodeSearch {
    /** The work allowed to {@link Faces}: a few seconds' where nothing else is left, and else a moment's. */
    private static final double LAST_WORK = 1e8;

    private static final double BRIEF_WORK = 3e5;

    /** Up to these sizes a program has so few faces that an oracle is asked only for points. */
    private static final int FEW_VARIABLES = 6;

    private static final int FEW_WITH_ROWS = 12;

    /** Up to so many variables and constraints, a checkpoint, a cluster or a chosen oracle gets the conic form. */
    private static final int LARGEST_CONE = 2000;

    /** Times the square of the number of variables. */
    private static final double FIRST_TABU_WORK = 300;

    /** An oracle's own points may be poor, which matters if it can be cut short. */
    private static final double SECOND_TABU_WORK = 6000;

    private final Tree tree;
    private final Model model;
    private final Incumbent incumbent;
    private final Run run;
    private final boolean isRoot;
    private final long number;

    /** Whether this is the root of the user's own program. */
    private final boolean isLogged;

    Box box;
    DoubleDouble bound;

    /** The minimiser of the relaxation if that was solved, and else some point near the box's feasible ones. */
    double[] point;

    /** The variable to split: one that kept the box from an oracle, or the semidefinite bound weak; or −1. */
    int culprit = -1;

    /** Where the semidefinite bound ended, on this box or on one around it. */
    Optional<SemidefiniteBound.Start> relaxed;

    /** Why each stage that could have closed the gap did not. */
    final Map<QpStage, String> failures = new EnumMap<>(QpStage.class);

    NodeSearch(Tree tree, Tree.Node node, boolean isRoot) {
        this.tree = tree;
        this.isRoot = isRoot;
        isLogged = isRoot && tree.isOutermost;
        incumbent = tree.incumbent;
        model = incumbent.model;
        run = tree.run;
        box = node.box();
        bound = node.bound();
        point = node.start();
        relaxed = node.relaxed();
        number = node.number();
    }

    /** True if the box needs no more search. */
    boolean search() {
        if (!isCheckpointed() && allows(QpStage.PROPAGATION) && !box.isEmpty()) {
            long before = box.free().count();
            box = Propagation.apply(model, box).problem();
            log(QpStage.PROPAGATION, "fixed " + (before - box.free().count()) + " of " + before + " variables");
        }
        if (box.isEmpty()) {
            return isEmpty();
        } else if (isLogged) {
            linearBound(box, 0);
            searchPoints(FIRST_TABU_WORK);
            linearBound(box, earlySteps());
        }
        // With wide whole numbers, a convex cost is better left to the active-set method.
        if (hasWholes(0) && (relaxed.isPresent() || !model.hasWholes(model.box, 1)) && suitsCuts()) {
            Box ranges = Propagation.ranges(model, box);
            if (ranges.isFinite()) {
                return searchCuts(ranges);
            }
        }
        Basis basis = new Basis(model, box, point);
        Simplex.Outcome outcome = new Simplex(basis, run.stop()).findPoint();
        if (outcome == Simplex.Outcome.EMPTY) {
            log(QpStage.ACTIVE_SET, "multipliers show that the rows have no common point");
            return isEmpty();
        } else if (outcome == Simplex.Outcome.UNKNOWN) {
            return gaveUp(QpStage.ACTIVE_SET, "it could not tell whether the rows have a common point");
        }
        point = basis.x();
        incumbent.offer(point);
        boolean isConvex = ActiveSet.negativeCurvature(basis, run.stop()).isEmpty();
        log(QpStage.ACTIVE_SET, "the rows have a point, and the objective is " + (isConvex ? "convex" : "not convex"));
        if (!isConvex) {
            return searchNonconvex(basis);
        }
        Basis minimum = new Basis(basis);
        raise(QpStage.ACTIVE_SET, incumbent.descend(minimum));
        point = minimum.x();
        // An oracle's relaxations are much stronger on binaries, and no better on wide whole numbers.
        return isClosed()
                || (isRoot && hasWholes(0) && !hasWholes(1) && searchCone(basis))
                || (!hasWholes(0)
                        && gaveUp(QpStage.ACTIVE_SET, "its multipliers or its point fell short, by rounding"));
    }

    /** A better point can change the accuracy that an oracle is asked for, under which its checkpoint is kept. */
    private void searchPoints(double work) {
        if (!(isCheckpointed() && fitsCone())
                && model.whole.cardinality() >= CutSearch.MANY_WHOLES
                && allows(QpStage.TABU_SEARCH)) {
            tree.searchNear(incumbent.point().orElse(point), work * Math.pow(Math.min(250, model.variables), 2));
            log(
                    QpStage.TABU_SEARCH,
                    incumbent
                            .point()
                            .map(x -> "reaches " + model.judge.objective(x))
                            .orElse("found no point"));
        }
    }

    /** Whether the semidefinite bound should take the place of an oracle. */
    private boolean suitsCuts() {
        boolean isForOracle = fitsCone() && (!run.settings().host().isNone() || hasChosenOracle());
        return !isForOracle && CutSearch.suits(model, box) && allows(QpStage.SEMIDEFINITE_BOUND);
    }

    private boolean searchCuts(Box ranges) {
        if (isCheckpointed()) {
            run.note("A program with so many constraints is searched without checkpoints.");
        }
        return ranges.isEmpty()
                ? isEmpty()
                : new CutSearch(tree, this)
                        .search(ranges, isRoot, run.settings().seed() + number);
    }

    private boolean searchNonconvex(Basis basis) {
        if (suitsCuts()) {
            incumbent.descend(new Basis(basis));
            Box ranges = Propagation.ranges(model, box);
            ranges = ranges.isFinite()
                    ? ranges
                    : Presolve.apply(basis, ranges, Optional.empty(), false, run.stop())
                            .problem();
            Box given = box;
            if (ranges.isFinite() && searchCuts(ranges)) {
                return true;
            } else if (culprit >= 0) {
                return false;
            }
            // With nothing to split, the other stages have their turn.
            box = given;
        }
        if (((isRoot || !isSmall()) && searchCone(basis)) || isClosed()) {
            return true;
        } else if (!isSmall() && (isRoot || !hasWholes(0))) {
            incumbent.improve(point);
            if (searchWithinRadius()) {
                return true;
            }
        }
        if (!isClosed() && !incumbent.isFinal() && allows(QpStage.FACES)) {
            Faces faces = new Faces(basis, incumbent, hasWholes(0) ? BRIEF_WORK : LAST_WORK);
            tree.count(faces.count(), Evidence.NUMERICAL);
            point = faces.minimizer().orElse(point);
            // The polyhedron has a point, so only rounding can have emptied all its facets.
            raise(QpStage.FACES, faces.minimizer().isPresent() ? faces.bound() : bound);
            if (!isClosed()) {
                gaveUp(QpStage.FACES, "the gap was open after " + faces.count() + " faces");
            }
        }
        if (!isClosed() && !incumbent.isFinal()) {
            linearBound(box, 200);
        }
        return isClosed();
    }

    private boolean searchWithinRadius() {
        if (incumbent.point().isEmpty() || incumbent.isFinal() || !tree.isOutermost || !allows(QpStage.RADIUS)) {
            return false;
        }
        Optional<Box.Narrowed> narrowed = Radius.apply(incumbent, box, run);
        if (narrowed.isEmpty()) {
            return gaveUp(QpStage.RADIUS, "the objective was not shown to worsen far from the best point");
        }
        log(QpStage.RADIUS, "no point outside a smaller box is better than the best one");
        box = narrowed.orElseThrow().problem();
        if (box.isEmpty()) {
            return isEmpty();
        }
        Basis basis = new Basis(model, box, incumbent.point().orElseThrow());
        Simplex.Outcome outcome = new Simplex(basis, run.stop()).findPoint();
        return outcome == Simplex.Outcome.EMPTY ? isEmpty() : outcome == Simplex.Outcome.FEASIBLE && searchCone(basis);
    }

    private boolean searchCone(Basis basis) {
        if (!allows(QpStage.CONIC_FORM) || incumbent.isFinal()) {
            return false;
        }
        Presolve presolve = allows(QpStage.PRESOLVE) ? presolve(basis) : Presolve.none(model, box);
        Box ranges = presolve.problem();
        log(
                QpStage.PRESOLVE,
                "keeps " + ranges.free().count() + " variables, " + presolve.equalities.size() + " equalities and "
                        + presolve.inequalities.size() + " inequalities");
        if (ranges.isEmpty()) {
            return isEmpty();
        }
        for (int j = 0; j < model.variables; j++) {
            if (!(ranges.width(j) <= (model.whole.get(j) ? ConicForm.WIDEST_WHOLE : Double.MAX_VALUE))) {
                String fault = Double.isFinite(ranges.width(j)) ? " has too many values" : " is unbounded";
                return gaveUp(QpStage.CONIC_FORM, model.judge.nameOf(j) + fault);
            }
        }
        if (isLogged && !box.isFinite()) {
            linearBound(ranges, earlySteps());
        }
        if (incumbent.isFinal()) {
            return false;
        } else if (ranges.free().count() + presolve.equalities.size() + presolve.inequalities.size()
                > 2 * LARGEST_CONE) {
            return gaveUp(QpStage.CONIC_FORM, "there are too many rows for an oracle");
        }
        ConicForm form = ConicForm.apply(model, presolve, !isCheckpointed());
        if (form.rows.objection().isPresent()) {
            culprit = form.rows.culprit();
            linearBound(ranges, 200);
            return isClosed()
                    || gaveUp(QpStage.CONIC_FORM, form.rows.objection().orElseThrow());
        }
        if (isLogged && run.settings().timeLimit().isPresent()) {
            searchPoints(SECOND_TABU_WORK);
        }
        ConeSearch search = new ConeSearch(form, incumbent, run);
        if (isSmall()) {
            log(QpStage.CONIC_FORM, "gave starting points; so small a program needs no more of an oracle");
            return false;
        } else if (incumbent.isFinal()) {
            return false;
        }
        boolean hasCutoff =
                !isRoot || (search.isBeaten() && !isCheckpointed()) || Double.isFinite(incumbent.limit.high());
        DoubleDouble found = search.bound(hasCutoff, progress -> report(form, progress));
        tree.count(search.work(), search.evidence());

        if (found.high() == Double.POSITIVE_INFINITY && !hasWholes(0)) {
            return gaveUp(QpStage.CONIC_FORM, "the oracle missed the points that the rows have");
        }
        raise(QpStage.CONIC_FORM, found);
        return incumbent.isOutOfReach(bound)
                || gaveUp(
                        QpStage.CONIC_FORM,
                        search.resolvesGap()
                                ? "the oracle's bound fell short"
                                : "the objective varies too much over the box for the oracle's accuracy");
    }

    /** The root has the same ranges with a checkpoint and without. */
    private Presolve presolve(Basis basis) {
        boolean hasRanges = model.rows.length > 0 && box.free().anyMatch(j -> !model.whole.get(j));
        Optional<Box> preferred = isLogged && hasRanges && !isSmall() && fitsCone()
                ? Optional.of(CheckpointRanges.of(model, run.stop()))
                : Optional.empty();
        return Presolve.apply(basis, box, preferred, isCheckpointed(), run.stop());
    }

    private void report(ConicForm form, Progress progress) {
        if (isRoot) {
            DoubleDouble own = form.costOf(progress.lowerBound().orElse(Double.NEGATIVE_INFINITY));
            DoubleDouble best = form.costOf(progress.value().orElse(Double.POSITIVE_INFINITY));
            tree.report(progress, best.min(incumbent.cost()), own.max(bound));
        }
    }

    /** The first linear bound serves a run that is cut short, which with no limit set is rare. */
    private int earlySteps() {
        return run.settings().timeLimit().isPresent() ? 2000 : 10;
    }

    /** It leaves most of a time limit to the other stages. */
    private void linearBound(Box within, int steps) {
        if (within.isFinite() && allows(QpStage.LINEAR_BOUND)) {
            StopSignal stop = run.settings()
                    .timeLimit()
                    .map(limit -> run.stop().orAfter(limit.dividedBy(4)))
                    .orElse(run.stop());
            raise(QpStage.LINEAR_BOUND, LinearBound.of(model, within, steps, stop));
        }
    }

    /** An oracle that the user chose is used on a program of any size. */
    private boolean isSmall() {
        return model.box.free().count() <= FEW_VARIABLES
                && model.box.free().count() + model.rows.length <= FEW_WITH_ROWS
                && !hasChosenOracle()
                && !run.settings().stagesLeftOut().contains(QpStage.FACES.id());
    }

    private boolean fitsCone() {
        return model.variables + model.rows.length <= LARGEST_CONE;
    }

    private boolean hasChosenOracle() {
        return run.settings().oracle().isPresent()
                || !run.settings().oracleId().equals(Settings.defaults().oracleId());
    }

    /** Then the root's cone must be the one that saved checkpoints have. */
    private boolean isCheckpointed() {
        return isLogged && run.settings().host().store().isPresent();
    }

    private boolean hasWholes(double widerThan) {
        return model.hasWholes(box, widerThan);
    }

    private boolean isClosed() {
        return incumbent.isMatchedBy(bound, 0.01) || (!hasWholes(0) && incumbent.isOutOfReach(bound));
    }

    private boolean isEmpty() {
        bound = DoubleDouble.INFINITY;
        return true;
    }

    void raise(QpStage stage, DoubleDouble found) {
        bound = bound.max(found);
        log(
                stage,
                found.high() == Double.NEGATIVE_INFINITY
                        ? "gives no bound"
                        : "gives the bound " + model.objectiveOf(found));
    }

    private boolean gaveUp(QpStage stage, String reason) {
        failures.put(stage, reason);
        if (!incumbent.isFinal()) {
            log(stage, "gave up: " + reason);
        }
        return false;
    }

    private boolean allows(QpStage stage) {
        boolean isAllowed = isLogged
                ? run.stages().allows(stage)
                : !run.settings().stagesLeftOut().contains(stage.id());
        if (!isAllowed) {
            failures.put(stage, "it was left out on request");
        }
        return isAllowed;
    }

    private void log(QpStage stage, String outcome) {
        if (isLogged) {
            run.stages().log(stage, outcome);
        }
    }
}
