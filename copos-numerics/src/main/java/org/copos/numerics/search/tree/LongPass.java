package org.copos.numerics.search.tree;

import java.util.List;
import java.util.Optional;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.resume.Schedule;
import org.copos.numerics.search.tree.Frontier.Job;
import org.jspecify.annotations.Nullable;

/**
 * Pauses a pass to save it, and runs the rest of it on the cluster if there is one. A job leaves the frontier only
 * when the result of its task is in hand, so one that failed or was lost stays open.
 */
public final class LongPass implements Pass.Keeper {
    /** The most jobs in a task. */
    private static final int HAND = 64;

    /** A larger space is too much to send as a dense matrix, and stays in its process. */
    private static final int LARGEST_SENT = 8000;

    /** The search that the pass belongs to. */
    public interface Owner {
        /** Saves the search, with {@link Pass#state}. No job is in work. */
        void save(Pass pass);

        /** What runs tasks, each with {@link PassTask#prepare}. */
        Cluster.Solver solver(Pass pass);

        /** Reads what the solver wrote after each pass, once their jobs are replaced, and tells whether to go on. */
        default boolean absorb(Pass pass, List<Decoder> results) {
            return true;
        }
    }

    private final Schedule schedule;
    private final StopSignal stop;
    private final Owner owner;
    private final boolean mayLeave;
    private Cluster.@Nullable Solver solver;

    private LongPass(Pass pass, Schedule schedule, StopSignal stop, Owner owner) {
        this.schedule = schedule;
        this.stop = stop;
        this.owner = owner;
        mayLeave = pass.space.vertices.length <= LARGEST_SENT;
    }

    /** Takes charge of a pass, whose own stop signal should be this one {@linkplain Schedule#withGrace with grace}. */
    public static void keep(Pass pass, Schedule schedule, StopSignal stop, Owner owner) {
        if (!schedule.host().isNone()) {
            pass.setKeeper(new LongPass(pass, schedule, stop, owner));
        }
    }

    @Override
    public boolean wantsPause() {
        return stop.isRaised() || schedule.isSaveDue() || isClusterDue();
    }

    @Override
    public boolean goesOn(Pass pass) {
        boolean goesOn = !stop.isRaised();
        while (goesOn) {
            if (schedule.isSaveDue()) {
                owner.save(pass);
            }
            if (!isClusterDue()) {
                return true;
            }
            goesOn = round(pass) && !pass.frontier().isEmpty() && !stop.isRaised();
        }
        return false;
    }

    private boolean isClusterDue() {
        return mayLeave && schedule.isClusterDue();
    }

    private boolean round(Pass pass) {
        long start = System.nanoTime();
        solver = solver == null ? owner.solver(pass) : solver;
        Frontier frontier = pass.frontier();
        List<List<Job>> hands = schedule.deal(frontier.take(HAND * schedule.tasks()));
        long lent = frontier.credit.get() / hands.size();
        long slice = schedule.slice(stop);
        List<byte[]> tasks = hands.stream()
                .map(hand -> Encoder.encode(
                        out -> PassTask.write(out, frontier.of(hand, lent), slice, schedule.isStarved())))
                .toList();
        Optional<List<byte[]>> results;
        try {
            results = schedule.cluster().run(solver, tasks, stop);
        } catch (RuntimeException failure) {
            hands.forEach(hand -> hand.forEach(frontier::putBack));
            owner.save(pass);
            throw failure;
        }
        if (results.isEmpty()) {
            hands.forEach(hand -> hand.forEach(frontier::putBack));
            return false;
        }
        List<Decoder> decoders = results.get().stream().map(Decoder::new).toList();
        int busy = 0;
        for (int k = 0; k < hands.size(); k++) {
            busy += pass.absorb(hands.get(k), lent, decoders.get(k)) ? 1 : 0;
        }
        schedule.endRound(busy);
        // The supervisor's side work leaves the cluster idle, so it gets less than its usual share.
        return owner.absorb(pass, decoders) && pass.supervise((System.nanoTime() - start) / 2);
    }
}
