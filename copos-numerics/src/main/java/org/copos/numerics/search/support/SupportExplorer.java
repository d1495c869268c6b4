package org.copos.numerics.search.support;

import java.util.Objects;
import java.util.SplittableRandom;
import org.copos.numerics.search.tree.Explorer;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.ProofLog;
import org.copos.numerics.search.tree.Subtree;
import org.jspecify.annotations.Nullable;

/**
 * The depth-first search for a minimal witness: a support on which A = Q − tE is not copositive, although it is on
 * every smaller one. All proper principal submatrices of such a support are positive semidefinite, so a candidate
 * whose pivot is not positive either completes a witness at once or drops out.
 */
public final class SupportExplorer implements Explorer {
    /** The path is handed back as plain subtrees before its rows hold many more numbers than this. */
    private static final long PATH_CAPACITY = 1 << 20;

    private final Face face;
    private final double threshold;
    private final double margin;
    private final long pathCapacity;
    private final Pass.Worker worker;
    private final SignRule signs;
    private final Node[] path;
    private final int[] chosen;
    private final int[] suspects;
    private final double[] row;
    private final @Nullable ProofLog log;
    private @Nullable ColouringRule colouring;

    public SupportExplorer(Face face, Pass pass, Pass.Worker worker) {
        this(face, pass, worker, PATH_CAPACITY);
    }

    public SupportExplorer(Face face, Pass pass, Pass.Worker worker, long pathCapacity) {
        this.pathCapacity = pathCapacity;
        this.face = face;
        this.worker = worker;
        log = worker.log();
        threshold = pass.threshold;
        margin = pass.margin;
        int order = face.order();
        signs = new SignRule(order);
        path = new Node[order + 2];
        chosen = new int[order + 1];
        suspects = new int[order];
        row = new double[order];
    }

    @Override
    public boolean explore(Subtree subtree) {
        if (!load(subtree)) {
            return false;
        }
        logCandidates(path[0]);
        int level = 0;
        while (level >= 0) {
            Node node = path[level];
            if (node.branchesTaken == node.branchCount) {
                logClosing(path[level--]);
            } else if (level > 2 && (long) level * node.depth * face.order() > pathCapacity) {
                for (int shallow = 0; shallow <= level; shallow++) {
                    shareRemainder(path[shallow]);
                }
            } else if (!branch(level++)) {
                return false;
            } else {
                logBranch(path[level]);
                int shallow = worker.isHelpOffered() ? 0 : level;
                while (shallow < level && !shareRemainder(path[shallow])) {
                    shallow++;
                }
            }
        }
        return true;
    }

    private void logBranch(Node child) {
        if (log != null) {
            log.branch(chosen[child.depth - 1]);
            // At a leaf, most of the candidates that dropped out are dismissed more cheaply by their signs.
            if (child.branchCount > 0 || child.closing != Node.Closing.SIGNS) {
                logCandidates(child);
            }
        }
    }

    private void logCandidates(Node node) {
        if (log != null && !needsExactArithmetic(node) && !log.keep(node.candidates, node.size)) {
            leaveToExactArithmetic(node);
        }
    }

    private void logClosing(Node node) {
        if (log != null) {
            switch (node.closing) {
                case SIGNS -> log.closeBySigns(node.multipliers);
                case COLOURING -> Objects.requireNonNull(colouring).close(node, log);
                case SHARED -> log.defer();
                case EXACT_ARITHMETIC -> log.closeExactly();
            }
        }
    }

    private static void leaveToExactArithmetic(Node node) {
        node.closing = Node.Closing.EXACT_ARITHMETIC;
        node.branchCount = 0;
        node.branchesTaken = 0;
    }

    private static boolean needsExactArithmetic(Node node) {
        return node.closing == Node.Closing.EXACT_ARITHMETIC;
    }

    /** Whether the subtree that was last reduced is beyond floating point, which only a proof cares about. */
    boolean needsExactArithmetic() {
        return needsExactArithmetic(path[0]);
    }

    /** The subtree without the candidates that its chosen vertices rule out, or null if the pass has ended. */
    @Nullable
    Subtree reduce(Subtree subtree) {
        if (!load(subtree)) {
            return null;
        }
        logCandidates(path[0]);
        return needsExactArithmetic() ? subtree : path[0].remainder(chosen);
    }

    /**
     * Knuth's estimate of the work in a subtree, from random dives that together cost about {@code effort}. If the
     * pass ends meanwhile, the result means nothing.
     */
    double estimate(Subtree subtree, long effort) {
        prepareColouring();
        SplittableRandom random = new SplittableRandom(subtree.candidates.length);
        long end = worker.spent() + effort;
        double total = 0;
        int dives = 0;
        do {
            if (!load(subtree)) {
                return 0;
            }
            total += dive(random);
            dives++;
        } while (worker.spent() < end && dives < 256);
        return total / dives;
    }

    private double dive(SplittableRandom random) {
        double total = 0;
        double likeNodes = 1;
        while (path[0].branchCount > 0) {
            // Early branches have the larger subtrees, so they are drawn more often.
            Node node = path[0];
            double uniform = random.nextDouble();
            int pick = (int) (uniform * uniform * node.branchCount);
            likeNodes *= Math.sqrt(node.branchCount) / (Math.sqrt(pick + 1) - Math.sqrt(pick));
            while (node.branchesTaken < pick) {
                node.delete(node.branches[node.branchesTaken++]);
            }
            total += likeNodes * cost(node);
            if (!branch(0)) {
                break;
            }
            promoteChild();
        }
        return total;
    }

    /** Makes the subtree's top node the start of the path. */
    private boolean load(Subtree subtree) {
        node(0).reset(subtree, face, threshold);
        for (int vertex : subtree.chosen) {
            if (path[0].size == 0 || path[0].candidates[0] != vertex) {
                if (log == null) {
                    throw new IllegalStateException("a chosen vertex has no positive pivot");
                }
                leaveToExactArithmetic(path[0]);
                return true;
            }
            if (!choose(0, 0)) {
                return false;
            }
            path[1].completeFactor(path[0]);
            promoteChild();
        }
        planBranches(path[0]);
        return true;
    }

    private void promoteChild() {
        Node child = path[1];
        path[1] = path[0];
        path[0] = child;
    }

    /** Takes the next branch of the node at a level, which sets up the level below. */
    private boolean branch(int level) {
        Node parent = path[level];
        if (!choose(level, parent.branches[parent.branchesTaken++])) {
            return false;
        }
        Node child = path[level + 1];
        planBranches(child);
        if (child.branchCount > 0) {
            child.completeFactor(parent);
        }
        return true;
    }

    private boolean choose(int level, int place) {
        Node parent = path[level];
        double pivot = parent.diagonal[place];
        chosen[parent.depth] = parent.candidates[place];
        parent.schurRow(place, face.row(parent.candidates[place]), threshold, row);
        int suspectCount = node(level + 1).descendFrom(parent, place, row, suspects);
        for (int k = 0; k < suspectCount; k++) {
            if (reportsWitness(parent, place, suspects[k], -row[suspects[k]] / pivot)) {
                return false;
            }
        }
        return worker.visit(cost(parent));
    }

    private static long cost(Node parent) {
        return 200 + 4L * (parent.depth + 2) * parent.size;
    }

    private void planBranches(Node node) {
        node.branchesTaken = 0;
        node.closing = Node.Closing.SIGNS;
        if (node.depth == 0) {
            node.branchCount = node.size;
            for (int k = 0; k < node.size; k++) {
                node.branches[k] = node.size - 1 - k;
            }
            return;
        }
        signs.choose(node);
        if (worker.spent() > 50L * face.order() * face.order()) {
            prepareColouring();
        }
        if (colouring != null && node.branchCount > 0) {
            colouring.improve(node, chosen);
        }
    }

    private void prepareColouring() {
        if (colouring == null) {
            colouring = new ColouringRule(face, threshold, log != null);
        }
    }

    /**
     * Tests the point that gives two candidates the weights {@code weight} and 1, and extends to S through W. Weights
     * that may be negative by rounding alone are clipped, and the value is computed afresh.
     */
    private boolean reportsWitness(Node node, int place, int other, double weight) {
        int depth = node.depth;
        for (int s = 0; s < depth; s++) {
            if (node.weights[s][other] + weight * node.weights[s][place] < -Tolerances.CLIPPED_WEIGHT * (1 + weight)) {
                return false;
            }
        }
        double[] x = new double[depth + 2];
        for (int s = 0; s < depth; s++) {
            x[s] = Math.max(0, node.weights[s][other] + weight * node.weights[s][place]);
        }
        x[depth] = weight;
        x[depth + 1] = 1;
        chosen[depth + 1] = node.candidates[other];
        double excess = 0;
        for (int s = 0; s < x.length; s++) {
            double[] entries = face.row(chosen[s]);
            for (int r = 0; r < x.length; r++) {
                excess += x[s] * x[r] * (entries[chosen[r]] - threshold - margin);
            }
        }
        if (excess < 0) {
            worker.report(chosen, x);
        }
        return excess < 0;
    }

    /** Hands over the branches that a node has not taken, if there are any. */
    private boolean shareRemainder(Node node) {
        if (node.branchesTaken == node.branchCount) {
            return false;
        }
        worker.share(node.remainder(chosen));
        node.branchesTaken = node.branchCount;
        node.closing = Node.Closing.SHARED;
        return true;
    }

    private Node node(int level) {
        if (path[level] == null) {
            path[level] = new Node(face.order(), log != null);
        }
        return path[level];
    }
}
