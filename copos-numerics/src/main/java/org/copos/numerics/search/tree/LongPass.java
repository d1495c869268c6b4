package org.copos.numerics.search.tree;

import java.util.List;
import java.util.Optional;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.numerics.search.resume.ClusterRounds;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Schedule;
import org.copos.numerics.search.tree.Frontier.Job;

/** Pauses a pass to save it, and runs the rest of it on the cluster if there is one. */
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

    private final Pass pass;
    private final Schedule schedule;
    private final StopSignal stop;
    private final Owner owner;

    private LongPass(Pass pass, Schedule schedule, StopSignal stop, Owner owner) {
        this.pass = pass;
        this.schedule = schedule;
        this.stop = stop;
        this.owner = owner;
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
    public boolean goesOn() {
        ClusterRounds rounds = null;
        while (!stop.isRaised()) {
            if (schedule.isSaveDue()) {
                owner.save(pass);
            }
            if (!isClusterDue()) {
                return true;
            }
            rounds = rounds == null ? new ClusterRounds(schedule, owner.solver(pass), stop) : rounds;
            if (!round(rounds, pass.frontier()) || pass.frontier().isEmpty()) {
                break;
            }
        }
        return false;
    }

    private boolean isClusterDue() {
        return pass.space.vertices.length <= LARGEST_SENT && schedule.isClusterDue();
    }

    /** The supervisor's side work leaves the cluster idle, so it gets less than its usual share. */
    private boolean round(ClusterRounds rounds, Frontier frontier) {
        long start = System.nanoTime();
        List<Job> jobs = frontier.take(HAND * rounds.tasks());
        long credit = frontier.credit.get() / jobs.size();
        Optional<List<Decoder>> results = rounds.run(
                jobs,
                (hand, out) -> frontier.of(hand, credit * hand.size()).write(out),
                (hand, in) -> pass.absorb(hand, credit * hand.size(), in),
                () -> {
                    jobs.forEach(frontier::putBack);
                    owner.save(pass);
                });
        return results.isPresent()
                && owner.absorb(pass, results.get())
                && pass.supervise((System.nanoTime() - start) / 2);
    }
}
