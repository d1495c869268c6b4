package org.copos.numerics.search.graph;

import java.util.Arrays;
import org.copos.numerics.search.tree.Explorer;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.ProofLog;
import org.copos.numerics.search.tree.Subtree;
import org.jspecify.annotations.Nullable;

/**
 * The depth-first search for a clique of a given size, on bitsets. A proof follows it only if the vertices keep their
 * order and no symmetry is used, so with a log it does without those.
 */
public final class CliqueExplorer implements Explorer {
    private static final int SHARED = -1;

    /** A graph of its own pays for a node with so many branches, if it has no more than so many candidates for each. */
    private static final int MANY_BRANCHES = 8;

    private static final int CANDIDATES_TO_A_BRANCH = 6;

    /** Each node on the path may hold a graph, so those are kept small. */
    private static final int LARGEST_NARROWED = 4096;

    /** What the search for symmetries may cost before the rest of the search has cost anything. */
    private static final long OPENING_CREDIT = 200_000_000;

    private final Subgraph whole;
    private final CliqueBound wholeBound;
    private final int wanted;
    private final Pass.Worker worker;
    private final boolean usesSymmetry;
    private final int[] chosen;
    private final @Nullable CliqueNode[] path;

    /** By depth, the work spent in looking for symmetries. */
    private final long[] symmetryWork;

    private final @Nullable ProofLog log;

    /** By depth, for the log: the chains that close the node, and their length or {@link #SHARED}. */
    private final int[][] chains;

    private final int[] chainLengths;

    public CliqueExplorer(Subgraph whole, int wanted, Pass.Worker worker, boolean symmetric) {
        this.whole = whole;
        this.wanted = wanted;
        this.worker = worker;
        log = worker.log();
        usesSymmetry = symmetric && log == null;
        wholeBound = new CliqueBound(whole);
        chosen = new int[wanted + 1];
        path = new CliqueNode[wanted + 1];
        symmetryWork = new long[wanted + 1];
        chains = new int[log == null ? 0 : wanted][wanted];
        chainLengths = new int[wanted + 1];
    }

    @Override
    public boolean explore(Subtree subtree) {
        int top = subtree.chosen.length;
        System.arraycopy(subtree.chosen, 0, chosen, 0, top);
        node(top).reset(whole, wholeBound, subtree.chosen, subtree.candidates);
        if (!open(top, usesSymmetry)) {
            return false;
        }
        int depth = top;
        while (depth >= top) {
            CliqueNode node = node(depth);
            if (node.branchCount() == 0) {
                close(depth--);
                continue;
            }
            chosen[depth] = node(depth + 1).descendFrom(node);
            if (log != null) {
                log.branch(chosen[depth]);
            }
            if (!open(++depth, node.isSymmetric())) {
                return false;
            }
            if (worker.isHelpOffered()) {
                shareShallowest(top, depth);
            }
        }
        return true;
    }

    private CliqueNode node(int depth) {
        CliqueNode node = path[depth];
        if (node == null) {
            node = new CliqueNode(whole, wholeBound);
            path[depth] = node;
        }
        return node;
    }

    /** Reports the chosen vertices if they are enough, and otherwise finds the node's branches. */
    private boolean open(int depth, boolean mayBeSymmetric) {
        if (depth >= wanted) {
            double[] weights = new double[depth];
            Arrays.fill(weights, 1);
            worker.report(chosen, weights);
            return false;
        }
        CliqueNode node = node(depth);
        int colours = wanted - depth - 1;
        long work = node.planBranches(colours);
        int branches = node.branchCount();
        int mostToNarrow = Math.min(LARGEST_NARROWED, CANDIDATES_TO_A_BRANCH * branches);
        // Deep nodes are many and gain little, so their share of the work falls with the depth.
        boolean looks = mayBeSymmetric
                && branches > 1
                && symmetryWork[depth] * (depth + 1) * (depth + 1) < OPENING_CREDIT + worker.spent() / 4;
        if (looks || (branches >= MANY_BRANCHES && node.candidateCount() <= mostToNarrow)) {
            work += node.narrow(colours, log == null);
        }
        if (looks) {
            long before = worker.spent();
            node.findOrbits(worker::spend);
            symmetryWork[depth] += worker.spent() - before;
        }
        if (log != null) {
            chainLengths[depth] = node.copyChains(chains[depth]);
        }
        return worker.visit(work);
    }

    private void close(int depth) {
        if (log != null && chainLengths[depth] == SHARED) {
            log.defer();
        } else if (log != null) {
            log.closeByCliqueBound(chains[depth], chainLengths[depth]);
        }
    }

    private void shareShallowest(int top, int depth) {
        for (int shallow = top; shallow < depth; shallow++) {
            if (node(shallow).branchCount() > 0) {
                worker.share(new Subtree(
                        Arrays.copyOf(chosen, shallow), node(shallow).handOver(), null));
                chainLengths[shallow] = SHARED;
                return;
            }
        }
    }
}
