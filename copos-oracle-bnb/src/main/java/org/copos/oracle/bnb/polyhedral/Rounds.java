package org.copos.oracle.bnb.polyhedral;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.resume.Journal;
import org.copos.numerics.search.resume.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * The rest of a {@link Pass}, on the cluster. Each round hands out the subtrees with the lowest bounds, and the best
 * points. A subtree stays in the frontier until the result of its task is in hand.
 */
final class Rounds {
    /** The most subtrees in a task. */
    private static final int HAND = 8;

    private final Minimization search;
    private final Pass pass;
    private final Schedule schedule;
    private final Solver solver;

    Rounds(Minimization search, Pass pass, Schedule schedule) {
        this.search = search;
        this.pass = pass;
        this.schedule = schedule;
        solver = new Solver(Encoder.encode(out -> Journal.writeQuestion(out, search.request)));
    }

    void run() {
        try {
            while (!pass.isComplete() && !pass.isOver()) {
                round();
                pass.report();
                search.saveIfDue(pass);
            }
        } catch (RuntimeException failure) {
            search.save(pass);
            throw failure;
        }
    }

    private void round() {
        List<List<Subtree>> hands = schedule.deal(Stream.generate(pass.frontier::take)
                .limit((long) HAND * schedule.tasks())
                .takeWhile(Objects::nonNull)
                .toList());
        long slice = schedule.slice(pass.stop);
        List<double[]> best = search.incumbents.points().stream().limit(1).toList();
        List<byte[]> tasks = hands.stream()
                .map(hand -> Encoder.encode(out -> pass.write(out.count(slice).points(best), new Frontier(hand, 0))))
                .toList();
        schedule.cluster().run(solver, tasks, pass.stop).ifPresent(results -> {
            int busy = 0;
            for (int k = 0; k < hands.size(); k++) {
                Decoder in = new Decoder(results.get(k));
                search.incumbents.restore(in.points());
                search.count(in.count());
                pass.close(in.real());
                Frontier left = Frontier.read(in);
                pass.frontier.replace(hands.get(k), left);
                busy += left.size() > 0 ? 1 : 0;
            }
            schedule.endRound(busy);
        });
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
            long end = System.nanoTime() + in.count();
            search.incumbents.restore(in.points());
            Pass pass = Pass.read(search, in)
                    .orElseThrow(() -> new IllegalStateException("two processes scale the cone differently"));
            pass.runPart(() -> System.nanoTime() - end < 0);
            return Encoder.encode(out -> pass.frontier.write(out.points(search.incumbents.points())
                    .count(search.nodes.get())
                    .real(pass.floor())));
        }
    }
}
