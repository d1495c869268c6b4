package org.copos.oracle.bnb.polyhedral;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.numerics.search.resume.ClusterRounds;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.resume.Journal;
import org.copos.numerics.search.resume.Schedule;
import org.jspecify.annotations.Nullable;

/** The rest of a {@link Pass}, on the cluster. Each round hands out the lowest subtrees, and the best point. */
final class Rounds {
    /** The most subtrees in a task. */
    private static final int HAND = 8;

    private final Minimization search;
    private final Pass pass;
    private final ClusterRounds rounds;

    Rounds(Minimization search, Pass pass, Schedule schedule) {
        this.search = search;
        this.pass = pass;
        byte[] question = Encoder.encode(out -> Journal.writeQuestion(out, search.request));
        rounds = new ClusterRounds(schedule, new Solver(question), pass.stop);
    }

    void run() {
        while (!pass.isComplete() && !pass.isOver()) {
            List<Subtree> lowest = Stream.generate(pass.frontier::take)
                    .limit((long) HAND * rounds.tasks())
                    .takeWhile(Objects::nonNull)
                    .toList();
            rounds.run(lowest, this::write, this::absorb, () -> search.save(pass));
            pass.report();
            search.saveIfDue(pass);
        }
    }

    private void write(List<Subtree> hand, Encoder out) {
        pass.write(out.points(search.incumbents.points().stream().limit(1).toList()), new Frontier(hand, 0));
    }

    private boolean absorb(List<Subtree> hand, Decoder in) {
        search.incumbents.restore(in.points());
        search.count(in.count());
        pass.close(in.real());
        Frontier left = Frontier.read(in);
        pass.frontier.replace(hand, left);
        return left.size() > 0;
    }

    private static final class Solver implements Cluster.Solver {
        private static final long serialVersionUID = 1;

        private final byte[] question;
        private transient @Nullable OracleRequest request;

        Solver(byte[] question) {
            this.question = question;
        }

        /** One cone for all tasks, so that it is prepared once. */
        private synchronized OracleRequest request() {
            if (request == null) {
                request = Journal.readQuestion(new Decoder(question));
            }
            return request;
        }

        @Override
        public byte[] solve(byte[] task, StopSignal stop) {
            PolyhedralSubproblem problem = (PolyhedralSubproblem) request().subproblem();
            PreparedCone cone = PreparedCone.of(problem.cone(), stop).orElseThrow();
            Minimization search =
                    new Minimization(cone, problem.matrix(), request().withStop(stop));
            Decoder in = new Decoder(task);
            ClusterRounds.Limits limits = ClusterRounds.Limits.read(in);
            long end = System.nanoTime() + limits.nanos();
            search.incumbents.restore(in.points());
            Pass pass = Pass.read(search, in)
                    .orElseThrow(() -> new IllegalStateException("two processes scale the cone differently"));
            pass.runPart(() -> System.nanoTime() - end < 0);
            return Encoder.encode(out -> pass.frontier.write(out.withRoomForWarmStarts(limits.room())
                    .points(search.incumbents.points())
                    .count(search.nodes.get())
                    .real(pass.floor())));
        }
    }
}
