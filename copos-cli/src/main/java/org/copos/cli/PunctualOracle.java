package org.copos.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.copos.api.Evidence;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;

/**
 * Keeps a run going past one late search: on a large matrix a native solver may not look up for many seconds. The
 * search is left behind, as the {@link Watchdog} would leave the whole run, so the best answer so far is kept.
 */
record PunctualOracle(Oracle oracle) implements Oracle {
    /** A search that is priced lower is not worth a thread. */
    private static final double LONG_SECONDS = 1;

    private static final long POLL_MILLISECONDS = 20;
    private static final long GRACE_MILLISECONDS = 500;
    private static final Duration SCOUTING = Duration.ofMillis(100);

    @Override
    public String id() {
        return oracle.id();
    }

    @Override
    public String description() {
        return oracle.description();
    }

    @Override
    public Offer assess(OracleRequest request) {
        return oracle.assess(request);
    }

    @Override
    public List<double[]> scout(OracleRequest request) {
        return oracle.scout(request);
    }

    @Override
    public OracleAnswer minimize(OracleRequest request) {
        if (request.simplexMatrix().isEmpty() || oracle.assess(request).cost() < LONG_SECONDS) {
            return oracle.minimize(request);
        }
        // In an array, so that a faulty oracle's null reaches the core, which names that fault.
        FutureTask<OracleAnswer[]> search = new FutureTask<>(() -> new OracleAnswer[] {oracle.minimize(request)});
        Watchdog.start(search);
        while (true) {
            boolean late = request.stop().isRaised();
            Optional<OracleAnswer[]> answer = Watchdog.await(search, late ? GRACE_MILLISECONDS : POLL_MILLISECONDS);
            if (answer.isPresent() || late) {
                return answer.isPresent() ? answer.get()[0] : withoutTheSearch(request);
            }
        }
    }

    private OracleAnswer withoutTheSearch(OracleRequest request) {
        SymmetricMatrix matrix = request.simplexMatrix().orElseThrow();
        List<double[]> points =
                new ArrayList<>(oracle.scout(request.withStop(StopSignal.never().orAfter(SCOUTING))));
        double[] vertex = new double[matrix.order()];
        vertex[0] = 1;
        points.add(vertex);
        points.sort(Comparator.comparingDouble(matrix::quadraticForm));
        return OracleAnswer.of(points)
                .withLowerBound(QuadraticSubproblem.simplexLowerBound(matrix), Evidence.NUMERICAL)
                .withStopped(true)
                .withNote("The oracle '" + id()
                        + "' did not stop in time, so this is a quick guess with the closed-form bound.");
    }
}
