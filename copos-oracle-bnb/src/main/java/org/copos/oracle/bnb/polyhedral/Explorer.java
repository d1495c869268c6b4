package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** One thread's work on a subtree: it closes it, or bounds it and splits it. */
final class Explorer {
    private static final int STEPS_PER_BOUND = 10;
    private static final int WINDOW = 3;

    /** The relaxation goes on while, at its present pace, it would close the gap within so many steps. */
    private static final double HORIZON = 100;

    static final double ENUM = 10;

    private final Pass pass;
    private final PreparedCone cone;
    private final LocalSearch localSearch;
    private final Enumeration enumeration;
    private final LongPredicate effort;

    Explorer(Pass pass, LocalSearch localSearch) {
        this.pass = pass;
        this.localSearch = localSearch;
        cone = pass.cone;
        enumeration = new Enumeration(pass, localSearch);
        effort = work -> !pass.isOver();
    }

    /** The parts that remain open. If the pass ends meanwhile, that is the subtree itself. */
    List<Subtree> explore(Subtree subtree) {
        Node node = new Node(cone, pass.form, pass.flat);
        if (subtree.bound() >= pass.level()
                || !subtree.decisions().stream().allMatch(node::apply)
                || !node.propagateFully()) {
            return List.of();
        }
        if (enumeration.closes(node, node.dimension() <= ENUM ? 300 : 1)) {
            return List.of();
        } else if (pass.isOver()) {
            return List.of(subtree);
        }
        Relaxation relaxation = new Relaxation(node, node.reducedForm(), subtree.start(), effort);
        Certificate certificate = tighten(node, relaxation, subtree.start() == null);
        double bound = Math.max(subtree.bound(), certificate == null ? subtree.bound() : certificate.bound());
        if (bound >= pass.level()) {
            return List.of();
        } else if (certificate == null || pass.isOver()) {
            return List.of(new Subtree(subtree.decisions(), bound, subtree.share(), subtree.start()));
        }
        List<Decision> consequences = certificate.consequences(node, cone.twins, pass.level());
        int dimension = node.dimension();
        Branching branching = new Branching(cone, node, relaxation);
        if (!consequences.stream().allMatch(node::apply) || !node.propagate()) {
            return List.of();
        }
        List<List<Decision>> parts = 4 * node.dimension() < 3 * dimension ? List.of(List.of()) : branching.split(node);
        List<Decision> known = Subtree.joined(subtree.decisions(), consequences);
        Iterate start = relaxation.snapshot();
        List<Subtree> children = new ArrayList<>();
        for (List<Decision> part : parts) {
            children.add(new Subtree(Subtree.joined(known, part), bound, subtree.share() / parts.size(), start));
        }
        return children;
    }

    /** Runs the relaxation until it closes the node or stalls, and returns its best certificate. */
    private @Nullable Certificate tighten(Node node, Relaxation relaxation, boolean isCold) {
        List<Double> bounds = new ArrayList<>();
        Certificate best = null;
        int window = isCold ? 3 * WINDOW : WINDOW;
        while (relaxation.iterate(STEPS_PER_BOUND)) {
            Certificate certificate = relaxation.certify();
            if (certificate == null) {
                break;
            }
            best = best == null || certificate.bound() > best.bound() ? certificate : best;
            bounds.add(best.bound());
            int count = bounds.size();
            double gap = pass.level() - best.bound();
            if (gap <= 0) {
                break;
            }
            if (count > window) {
                double pace = (best.bound() - bounds.get(count - 1 - window)) / (window * STEPS_PER_BOUND);
                if (pace * HORIZON * window / WINDOW < gap) {
                    double before = pass.level();
                    round(node, relaxation);
                    if (pass.level() == before || pass.level() <= best.bound()) {
                        break;
                    }
                }
            }
            relaxation.rebalance();
            pass.report();
        }
        return best;
    }

    private void round(Node node, Relaxation relaxation) {
        double[] guide = node.coordinates(node.region().vertex());
        Lifting lifting = relaxation.lifting;
        for (int j = 0; j < cone.size; j++) {
            int row = lifting.rows[j];
            guide[j] = row == 0 ? guide[j] : node.lower()[j] + relaxation.mean(row) / lifting.weights[row];
        }
        localSearch.roundAndDescend(guide, 0);
    }
}
