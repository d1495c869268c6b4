package org.copos.core.internal.qp;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.core.internal.runtime.Run;

/**
 * Branches on whole numbers wherever a {@link NodeSearch} leaves the gap open. A well-scaled program is closed at the
 * root. Fixing a binary takes its big M out of the rows exactly, which no tolerance could.
 */
final class Tree {
    /** With more open nodes than this, the search goes depth first. */
    private static final int MOST_OPEN = 50_000;

    /** Branching on an unbounded whole number need never end. */
    private static final int MOST_UNBOUNDED_BRANCHES = 5000;

    @SuppressWarnings("ArrayRecordComponent")
    record Node(Box box, DoubleDouble bound, double[] start, long number) {}

    final Incumbent incumbent;
    final Run run;

    /** False for a search that serves another, and so keeps no log. */
    final boolean isOutermost;

    private final Model model;
    private final Queue<Node> open = new PriorityQueue<>(
            Comparator.<Node>comparingDouble(node -> node.bound.high()).thenComparingLong(node -> -node.number));
    private final Deque<Node> stack = new ArrayDeque<>();
    private final Map<QpStage, String> failures = new EnumMap<>(QpStage.class);
    private DoubleDouble leastOfLeaves = DoubleDouble.INFINITY;
    private Evidence evidence = Evidence.NUMERICAL;
    private long nodes;
    private long created;
    private long work;
    private int unboundedBranches;

    Tree(Incumbent incumbent, Run run, boolean isOutermost) {
        this.incumbent = incumbent;
        this.run = run;
        this.isOutermost = isOutermost;
        model = incumbent.model;
    }

    /** Returns a bound on the cost, which is +∞ if there is no point. */
    DoubleDouble search() {
        open.add(new Node(model.box, DoubleDouble.INFINITY.times(-1), new double[model.variables], 0));
        do {
            visit(stack.isEmpty() ? open.remove() : stack.pop());
            if (nodes > 1 && nodes % 64 == 0 && stack.isEmpty() && !open.isEmpty()) {
                report(Progress.of(work(), "nodes"), incumbent.cost(), leastOfLeaves.min(open.element().bound));
            }
        } while (!(open.isEmpty() && stack.isEmpty()) && !incumbent.isFinal());
        if (created > 0 && isOutermost) {
            run.stages().log(QpStage.BRANCHING, "searched " + nodes + " boxes");
        }
        return Stream.concat(open.stream(), stack.stream())
                .map(Node::bound)
                .reduce(leastOfLeaves.min(incumbent.cost()), DoubleDouble::min);
    }

    /** The stages that gave up on the box with the lowest bound, with their reasons. */
    Map<QpStage, String> failures() {
        return failures;
    }

    Evidence evidence() {
        return evidence;
    }

    long work() {
        return Math.max(nodes, work);
    }

    void count(long moreWork, Evidence backing) {
        work += moreWork;
        evidence = evidence.and(backing);
    }

    /** When maximising, the bound is an upper one, though a {@link Progress} calls it lower. */
    void report(Progress progress, DoubleDouble cost, DoubleDouble bound) {
        if (isOutermost) {
            run.report(progress.withBounds(model.objectiveOf(cost), model.objectiveOf(bound.min(cost))));
        }
    }

    private void visit(Node node) {
        if (incumbent.isMatchedBy(node.bound, 0.01)) {
            leastOfLeaves = leastOfLeaves.min(node.bound);
            return;
        }
        NodeSearch search = new NodeSearch(this, node, nodes++ == 0);
        boolean isClosed = search.search();
        if (isClosed || !branch(search)) {
            if (!isClosed && !leastOfLeaves.isBelow(search.bound)) {
                failures.clear();
                failures.putAll(search.failures);
            }
            leastOfLeaves = leastOfLeaves.min(search.bound);
        }
    }

    /** Splits the culprit, or else the most fractional whole number, or else the widest. */
    private boolean branch(NodeSearch search) {
        Box box = search.box;
        double[] x = box.nearest(search.point);
        OptionalInt chosen = model.whole.stream()
                .filter(j -> box.width(j) > 0 && Math.abs(x[j]) < 0x1p52)
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(j -> j == search.culprit)
                        .thenComparingDouble(j -> Math.abs(x[j] - Math.rint(x[j])))
                        .thenComparingDouble(box::width))
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
        if (chosen.isEmpty() || incumbent.isFinal()) {
            return false;
        }
        int j = chosen.getAsInt();
        if (run.settings().stagesLeftOut().contains(QpStage.BRANCHING.id())) {
            search.failures.put(QpStage.BRANCHING, "it was left out on request");
            return false;
        } else if (Double.isInfinite(box.width(j)) && unboundedBranches++ > MOST_UNBOUNDED_BRANCHES) {
            search.failures.put(QpStage.BRANCHING, model.judge.nameOf(j) + " is a whole number with no bound");
            return false;
        } else if (Long.bitCount(nodes) == 1) {
            incumbent.improve(x);
        }
        boolean isHalved = x[j] == Math.rint(x[j]) && box.width(j) < 0x1p52;
        double split = Math.min(Math.floor(isHalved ? box.lower()[j] + box.width(j) / 2 : x[j]), box.upper()[j] - 1);
        List<Box> halves = List.of(box.with(j, box.lower()[j], split), box.with(j, split + 1, box.upper()[j]));
        int nearer = x[j] > split + 0.5 ? 1 : 0;
        for (Box half : List.of(halves.get(1 - nearer), halves.get(nearer))) {
            Node child = new Node(half, search.bound, x, ++created);
            if (open.size() < MOST_OPEN) {
                open.add(child);
            } else {
                stack.push(child);
            }
        }
        return true;
    }
}
