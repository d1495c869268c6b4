package org.copos.core.internal.qp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.oracle.Workers;
import org.copos.core.internal.runtime.Run;

/**
 * Branches wherever a {@link NodeSearch} leaves the gap open. A well-scaled program is closed at the
 * root. Fixing a binary takes its big M out of the rows exactly, which no tolerance could.
 */
final class Tree {
    /** Once the open nodes take so many bytes, the search goes depth first. */
    private static final long MOST_BYTES =
            Math.min(200_000_000, Runtime.getRuntime().maxMemory() / 4);

    private static final long IDLE_NANOS = 100_000;

    /** Branching on an unbounded whole number need never end. */
    private static final int MOST_UNBOUNDED_BRANCHES = 5000;

    @SuppressWarnings("ArrayRecordComponent")
    record Node(Box box, DoubleDouble bound, double[] start, Optional<SemidefiniteBound.Start> relaxed, long number) {}

    final Incumbent incumbent;
    final Run run;

    /** False for a search that serves another, and so keeps no log. */
    final boolean isOutermost;

    private final Model model;
    private final Queue<Node> open = new PriorityQueue<>(
            Comparator.<Node>comparingDouble(node -> node.bound.high()).thenComparingLong(node -> -node.number));
    private final Deque<Node> stack = new ArrayDeque<>();
    private final List<Node> visited = new ArrayList<>();

    /** Held by the one thread that may use this tree, its incumbent and its run. */
    private final Lock lock = new ReentrantLock();

    private final Map<QpStage, String> failures = new EnumMap<>(QpStage.class);
    private DoubleDouble leastOfLeaves = DoubleDouble.INFINITY;
    private Evidence evidence = Evidence.NUMERICAL;
    private long nodes;
    private long created;
    private long work;
    private int unboundedBranches;
    private Optional<TabuSearch> tabu = Optional.empty();
    private boolean hasParallelWork;
    private boolean hasFailed;

    Tree(Incumbent incumbent, Run run, boolean isOutermost) {
        this.incumbent = incumbent;
        this.run = run;
        this.isOutermost = isOutermost;
        model = incumbent.model;
    }

    /** Returns a bound on the cost, which is +∞ if there is no point. */
    DoubleDouble search() {
        lock.lock();
        try {
            visit(new Node(
                    model.box, DoubleDouble.INFINITY.times(-1), new double[model.variables], Optional.empty(), 0));
        } finally {
            lock.unlock();
        }
        Workers.run(hasParallelWork && !open.isEmpty() ? run.settings().threads() : 1, worker -> visitAll());
        if (created > 0 && isOutermost) {
            run.stages().log(QpStage.BRANCHING, "searched " + nodes + " boxes");
        }
        return bound();
    }

    /** Notes the bound of a part that is searched no further. */
    void close(DoubleDouble bound) {
        leastOfLeaves = leastOfLeaves.min(bound);
    }

    /** Lets the other threads go on during work that touches nothing that they share. */
    void inParallel(Runnable task) {
        hasParallelWork = true;
        lock.unlock();
        try {
            task.run();
        } finally {
            lock.lock();
        }
    }

    /** Looks for a better point near x, for about so many operations. */
    void searchNear(double[] x, double allowedWork) {
        tabu = tabu.or(
                () -> Optional.of(new TabuSearch(incumbent, run.settings().seed())));
        tabu.orElseThrow().search(x, allowedWork);
    }

    private void visitAll() {
        lock.lock();
        try {
            while (!(open.isEmpty() && stack.isEmpty() && visited.isEmpty()) && !incumbent.isFinal() && !hasFailed) {
                if (open.isEmpty() && stack.isEmpty()) {
                    inParallel(() -> LockSupport.parkNanos(IDLE_NANOS));
                    continue;
                }
                Node node = stack.isEmpty() ? open.remove() : stack.pop();
                visited.add(node);
                visit(node);
                visited.remove(node);
                if (node.relaxed.isPresent() || nodes % 64 == 0) {
                    report(Progress.of(work(), "nodes"), incumbent.cost(), bound());
                }
            }
        } catch (RuntimeException | Error failure) {
            hasFailed = true;
            throw failure;
        } finally {
            lock.unlock();
        }
    }

    private DoubleDouble bound() {
        return Stream.of(open, stack, visited)
                .flatMap(Collection::stream)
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
            close(node.bound);
            return;
        }
        NodeSearch search = new NodeSearch(this, node, nodes++ == 0);
        boolean isClosed = search.search();
        if (isClosed || !branch(search)) {
            if (!isClosed && !leastOfLeaves.isBelow(search.bound)) {
                failures.clear();
                failures.putAll(search.failures);
            }
            close(search.bound);
        }
    }

    /** Splits the culprit, or else the most fractional whole number, or else the widest. */
    private boolean branch(NodeSearch search) {
        Box box = search.box;
        double[] x = box.nearest(search.point);
        OptionalInt chosen = box.free()
                .filter(j -> (model.whole.get(j) || j == search.culprit) && Math.abs(x[j]) < 0x1p52)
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
        double middle = box.lower()[j] + box.width(j) / 2;
        boolean isHalved = x[j] == Math.rint(x[j]) && box.width(j) < 0x1p52;
        double gap = model.whole.get(j) ? 1 : 0;
        double split =
                gap > 0 ? Math.min(Math.floor(isHalved ? middle : x[j]), box.upper()[j] - 1) : (x[j] + middle) / 2;
        List<Box> halves = List.of(box.with(j, box.lower()[j], split), box.with(j, split + gap, box.upper()[j]));
        int nearer = x[j] > split + gap / 2 ? 1 : 0;
        long bytes = 4000
                + 24L * x.length
                + search.relaxed.map(SemidefiniteBound.Start::bytes).orElse(0L);
        for (Box half : List.of(halves.get(1 - nearer), halves.get(nearer))) {
            Node child = new Node(half, search.bound, x, search.relaxed, ++created);
            if (open.size() * bytes < MOST_BYTES) {
                open.add(child);
            } else {
                stack.push(child);
            }
        }
        return true;
    }
}
