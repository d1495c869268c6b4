package org.copos.oracle.bnb.polyhedral;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The subtrees that are not closed. The lowest bound goes first, so that a stopped search has a good bound. Once they
 * fill their memory the newest goes first, which needs next to no more.
 */
final class Frontier {
    private static final long MEMORY = Math.min(200L << 20, Runtime.getRuntime().maxMemory() / 4);

    private final Queue<Subtree> byBound = new PriorityQueue<>(Comparator.comparingDouble(Subtree::bound));
    private final Deque<Subtree> newest = new ArrayDeque<>();
    private final List<Subtree> inWork = new ArrayList<>();
    private long bytes;
    private double closedShare;

    Frontier(List<Subtree> open, double closedShare) {
        this.closedShare = closedShare;
        add(open);
    }

    static Frontier read(Decoder in) {
        return new Frontier(in.list(Subtree::read), in.real());
    }

    /** A subtree in work is written as it was taken, so this may be called at any time. */
    synchronized void write(Encoder out) {
        out.list(subtrees(), Subtree::write).real(closedShare);
    }

    /** The next subtree, to be handed back to {@link #replace}; or null if none waits. */
    synchronized @Nullable Subtree take() {
        Subtree next = newest.poll();
        if (next == null && !byBound.isEmpty()) {
            next = byBound.remove();
            bytes -= next.bytes();
        }
        if (next != null) {
            inWork.add(next);
        }
        return next;
    }

    synchronized void replace(Subtree subtree, List<Subtree> parts) {
        inWork.remove(subtree);
        closedShare += parts.isEmpty() ? subtree.share() : 0;
        add(parts);
    }

    /** Replaces subtrees that were handed out by what their task left open. */
    synchronized void replace(List<Subtree> hand, Frontier left) {
        hand.forEach(inWork::remove);
        closedShare += left.closedShare;
        add(left.subtrees());
    }

    private List<Subtree> subtrees() {
        return Stream.of(inWork, newest, byBound).flatMap(Collection::stream).toList();
    }

    private void add(List<Subtree> parts) {
        for (Subtree part : parts) {
            if (bytes > MEMORY) {
                newest.push(part);
            } else {
                byBound.add(part);
                bytes += part.bytes();
            }
        }
    }

    synchronized int size() {
        return byBound.size() + newest.size() + inWork.size();
    }

    synchronized double closedShare() {
        return Math.min(1, closedShare);
    }

    synchronized double bound() {
        return Stream.of(Stream.ofNullable(byBound.peek()), newest.stream(), inWork.stream())
                .flatMap(subtrees -> subtrees)
                .mapToDouble(Subtree::bound)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
