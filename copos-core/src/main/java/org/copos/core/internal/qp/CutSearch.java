package org.copos.core.internal.qp;

import java.util.Comparator;
import java.util.Optional;
import org.copos.api.Progress;

/** Bounds one box by a {@link SemidefiniteBound}, looks for points near its solution, and picks a variable to split. */
final class CutSearch {
    /** From these sizes on, cuts are quicker than an oracle, which gives each inequality a coordinate. */
    static final int MANY_WHOLES = 30;

    private static final int MANY_ROWS = 100;

    /** The share of the gap that the bound aims for. */
    private static final double GAP_SHARE = 0.1;

    private final Tree tree;
    private final Model model;
    private final Incumbent incumbent;
    private final NodeSearch node;

    CutSearch(Tree tree, NodeSearch node) {
        this.tree = tree;
        this.node = node;
        incumbent = tree.incumbent;
        model = incumbent.model;
    }

    /** Whether this is likely to be quicker than an oracle. */
    static boolean suits(Model model, Box box) {
        // An oracle gains from equalities, but needs several binaries for a wider whole number.
        boolean isWhole = model.whole.cardinality() >= Math.max(MANY_WHOLES, model.variables)
                && (model.hasWholes(model.box, 1)
                        || model.distinctRows().stream().allMatch(row -> row.lower() < row.upper()));
        int many = Math.max(MANY_ROWS, 2 * model.variables);
        // Splitting a continuous variable ends once few rows can bind on the box.
        return isWhole
                || (model.rows.length > many
                        && (model.hasWholes(box, 0) || !box.isFinite() || new Cuts(model, box).binding.length > many));
    }

    /** Takes finite ranges that hold the node's feasible points. True if the node needs no more search. */
    boolean search(Box feasible, boolean isRoot, long seed) {
        Box ranges = isRoot && model.isSymmetric() ? withoutMirrorImages(feasible) : feasible;
        SemidefiniteBound relaxation = new SemidefiniteBound(model, ranges, node.relaxed, seed, incumbent.stop);
        DoubleDouble level = incumbent.level(GAP_SHARE);
        if (isRoot) {
            tree.report(Progress.of(0, "nodes"), incumbent.cost(), node.bound);
        }
        tree.inParallel(() -> relaxation.tighten(level));
        node.raise(QpStage.SEMIDEFINITE_BOUND, model.roundedUp(relaxation.bound()));
        node.point = relaxation.mean();
        if (isClosed() || incumbent.isFinal()) {
            return isClosed();
        }
        node.relaxed = Optional.of(relaxation.snapshot());
        boolean hasWholes = model.hasWholes(node.box, 0);
        if (!hasWholes) {
            incumbent.improve(node.point);
            node.box = ranges;
        } else if (!tree.run.settings().stagesLeftOut().contains(QpStage.TABU_SEARCH.id())) {
            tree.searchNear(node.point, Math.pow((double) ranges.free().count(), 3));
        }
        DoubleDouble newLevel = incumbent.level(GAP_SHARE);
        Box narrowed = relaxation.narrowed(node.box, newLevel);
        node.culprit = node.box
                .free()
                .filter(j -> hasWholes
                        ? model.whole.get(j)
                        : ranges.width(j) > Tolerances.RESOLUTION * Math.abs(node.point[j]))
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(j -> narrowed.width(j) > 0)
                        .thenComparingDouble(relaxation::strain))
                .orElse(-1);
        if (narrowed.free().count() < node.box.free().count()) {
            tree.close(model.roundedUp(newLevel));
            int j = node.culprit;
            node.box = j < 0
                    ? narrowed
                    : narrowed.with(j, node.box.lower()[j], node.box.upper()[j]);
        }
        node.failures.put(QpStage.SEMIDEFINITE_BOUND, "its bound fell short");
        return isClosed();
    }

    /** Each point has a mirror image of the same cost, so one binary may be fixed. */
    private Box withoutMirrorImages(Box ranges) {
        int j = model.whole.stream()
                .filter(i -> model.box.width(i) == 1 && ranges.width(i) == 1)
                .boxed()
                .max(Comparator.comparingDouble(i -> model.quadratic[i].norm()))
                .orElse(-1);
        // The node must keep a whole number to split.
        if (j < 0 || model.whole.stream().noneMatch(i -> i != j && node.box.width(i) > 0)) {
            return ranges;
        }
        node.box = node.box.with(j, ranges.lower()[j], ranges.lower()[j]);
        return ranges.with(j, ranges.lower()[j], ranges.lower()[j]);
    }

    private boolean isClosed() {
        return incumbent.isMatchedBy(node.bound, 1.01 * GAP_SHARE);
    }
}
