package org.copos.numerics.search.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The open subtrees of a {@link Pass}: those that wait, those in work, and the supports that end at each vertex from
 * some root on. While none is in work, it is all that is left to do, as plain data. Threads may share it.
 */
public final class Frontier {
    /** A subtree of the supports that end at {@code root}, with its estimated share of the pass. */
    public record Job(Subtree subtree, int root, double share) {}

    /** The work that may still be spent on relaxations, if the roots were merged. */
    public final AtomicLong credit = new AtomicLong();

    private final Deque<Job> waiting = new ArrayDeque<>();
    private final ShareEstimate estimate = new ShareEstimate();

    /** For each vertex, the unfinished jobs that belong to the supports ending there. */
    private final int[] unfinished;

    private int openJobs;
    private int nextRoot;
    private boolean merged;
    private boolean fresh = true;

    Frontier(int order, int cleared) {
        unfinished = new int[order];
        nextRoot = cleared;
        estimate.close(ShareEstimate.ofFirst(cleared, order));
    }

    /** Whether it started from the whole space, and not from saved or handed out subtrees. */
    public synchronized boolean isFresh() {
        return fresh;
    }

    public synchronized boolean isMerged() {
        return merged;
    }

    public synchronized boolean isEmpty() {
        return openJobs == 0 && nextRoot == unfinished.length;
    }

    /** The subtrees that wait, and those of the roots that are not yet taken. */
    public synchronized List<Subtree> subtrees() {
        return Stream.concat(
                        waiting.stream().map(Job::subtree),
                        IntStream.range(nextRoot, unfinished.length).mapToObj(Subtree::endingAt))
                .toList();
    }

    synchronized void mergeRoots() {
        add(new Job(Subtree.everything(unfinished.length), nextRoot, 1 - estimate.closed()));
        merged = true;
        clearRoots();
    }

    synchronized void clearRoots() {
        nextRoot = unfinished.length;
    }

    synchronized int cleared() {
        int count = 0;
        while (count < nextRoot && unfinished[count] == 0) {
            count++;
        }
        return count;
    }

    synchronized double fraction(long work) {
        return merged ? estimate.fractionWithLargestFirst() : estimate.fraction(work);
    }

    synchronized void add(Job job) {
        waiting.push(open(job));
    }

    /** The newest job, or else the next root's. It stays open until it is finished. */
    synchronized @Nullable Job take() {
        if (!waiting.isEmpty() || nextRoot == unfinished.length) {
            return waiting.poll();
        }
        int root = nextRoot++;
        int order = unfinished.length;
        double share = ShareEstimate.ofFirst(root + 1, order) - ShareEstimate.ofFirst(root, order);
        return open(new Job(Subtree.endingAt(root), root, share));
    }

    synchronized @Nullable Job takeLargest() {
        Job largest = waiting.isEmpty() ? null : Collections.max(waiting, Comparator.comparingDouble(Job::share));
        waiting.remove(largest);
        return largest;
    }

    /**
     * Takes up to so many of the smallest jobs, which would otherwise pile up. The largest of them come first, so that
     * a round does not end by waiting for one.
     */
    public synchronized List<Job> take(int most) {
        List<Job> jobs = new ArrayList<>(waiting);
        waiting.clear();
        while (jobs.size() < most && nextRoot < unfinished.length) {
            jobs.add(take());
        }
        jobs.sort(Comparator.comparingDouble(Job::share));
        while (jobs.size() > most) {
            waiting.push(jobs.remove(jobs.size() - 1));
        }
        Collections.reverse(jobs);
        return jobs;
    }

    /** Lets a job that was taken wait again. */
    public synchronized void putBack(Job job) {
        waiting.push(job);
    }

    /** Ends a job, of whose share so much was not handed over. */
    synchronized void finish(Job job, double closedShare) {
        unfinished[job.root()]--;
        openJobs--;
        estimate.close(closedShare);
    }

    /** Replaces jobs that were handed out by what their task left open. */
    synchronized void replace(List<Job> hand, long lent, Frontier left) {
        hand.forEach(job -> finish(job, 0));
        left.waiting.descendingIterator().forEachRemaining(this::add);
        estimate.close(left.estimate.closed());
        credit.addAndGet(left.credit.get() - lent);
    }

    /** A frontier of these jobs alone, the last on top, with so much of the credit. */
    synchronized Frontier of(List<Job> hand, long lent) {
        Frontier part = new Frontier(unfinished.length, 0);
        part.clearRoots();
        part.merged = merged;
        part.credit.set(lent);
        hand.forEach(part::add);
        return part;
    }

    synchronized void write(Encoder out) {
        if (waiting.size() != openJobs) {
            throw new IllegalStateException("a job is still in work");
        }
        out.integer(nextRoot).flag(merged).count(credit.get());
        estimate.write(out);
        out.list(
                waiting,
                (job, same) -> job.subtree().write(out.integer(job.root()).real(job.share())));
    }

    static Frontier read(int order, Decoder in) {
        Frontier frontier = new Frontier(order, in.integer());
        frontier.fresh = false;
        frontier.merged = in.flag();
        frontier.credit.set(in.count());
        frontier.estimate.read(in);
        for (Job job : in.list(Frontier::readJob)) {
            frontier.waiting.add(frontier.open(job));
        }
        return frontier;
    }

    private static Job readJob(Decoder in) {
        int root = in.integer();
        double share = in.real();
        return new Job(Subtree.read(in), root, share);
    }

    private Job open(Job job) {
        unfinished[job.root()]++;
        openJobs++;
        return job;
    }
}
