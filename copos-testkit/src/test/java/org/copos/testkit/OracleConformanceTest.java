package org.copos.testkit;

import static org.copos.testkit.Failures.assertFailsWith;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.copos.api.Evidence;
import org.copos.api.Vectors;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** A right oracle passes the inherited suite, and each wrong one fails it for its own reason. */
class OracleConformanceTest extends OracleConformance {
    private record Fake(Function<OracleRequest, Offer> offer, Function<OracleRequest, OracleAnswer> answer)
            implements Oracle {
        @Override
        public String id() {
            return "fake";
        }

        @Override
        public String description() {
            return "an oracle for tests";
        }

        @Override
        public Offer assess(OracleRequest request) {
            return offer.apply(request);
        }

        @Override
        public OracleAnswer minimize(OracleRequest request) {
            return answer.apply(request);
        }
    }

    private static Offer small(OracleRequest request) {
        return request.simplexMatrix().filter(matrix -> matrix.order() <= 7).isPresent()
                ? Offer.of(Guarantee.EXACT, 0)
                : Offer.decline("only small matrices");
    }

    private static OracleAnswer right(OracleRequest request) {
        return claiming(request, BruteForce.minimizer(request.simplexMatrix().orElseThrow()));
    }

    private static OracleAnswer claiming(OracleRequest request, double[] point) {
        return OracleAnswer.of(point).withLowerBound(request.subproblem().valueAt(point), Evidence.NUMERICAL);
    }

    private static double[] vertex(OracleRequest request, int index) {
        double[] vertex = new double[request.subproblem().dimension()];
        vertex[index % vertex.length] = 1;
        return vertex;
    }

    private static Stream<DynamicTest> suite(Function<OracleRequest, OracleAnswer> answer) {
        return suite(new Fake(OracleConformanceTest::small, answer), Duration.ofSeconds(20));
    }

    private static Stream<DynamicTest> suite(Oracle oracle, Duration patience) {
        return new OracleConformance() {
            @Override
            protected Oracle oracle() {
                return oracle;
            }

            @Override
            protected Duration patience() {
                return patience;
            }
        }.conformance();
    }

    @Override
    protected Oracle oracle() {
        return new Fake(OracleConformanceTest::small, OracleConformanceTest::right);
    }

    @Test
    void wrongPointsFail() {
        assertFailsWith(
                "outside the set",
                suite(request ->
                        OracleAnswer.of(Vectors.scaled(1.001, right(request).point()))));
        assertFailsWith(
                "outside the set", suite(request -> OracleAnswer.of(Vectors.scaled(Double.NaN, vertex(request, 0)))));
        assertFailsWith(
                "not the first",
                suite(request -> OracleAnswer.of(
                        List.of(vertex(request, 0), right(request).point()))));
    }

    @Test
    void wrongBoundsFail() {
        assertFailsWith("above the minimum", suite(request -> claiming(request, vertex(request, 0))));
        assertFailsWith(
                "no bound given",
                suite(request -> OracleAnswer.of(right(request).point())));
        assertFailsWith(
                "not complete",
                suite(request ->
                        right(request).withLowerBound(right(request).lowerBound() - 1e-4, Evidence.NUMERICAL)));
        assertFailsWith(
                "EXACT was offered",
                suite(request -> right(request).withLowerBound(right(request).lowerBound(), Evidence.PROBABILISTIC)));
    }

    @Test
    void faultsThatNeedAnOptionFail() {
        Function<Predicate<OracleRequest>, Stream<DynamicTest>> wrongWhen =
                when -> suite(request -> when.test(request) ? claiming(request, vertex(request, 0)) : right(request));
        assertFailsWith(
                "cutoff: the bound", wrongWhen.apply(request -> request.cutoff().isPresent()));
        assertFailsWith(
                "warm start: the bound",
                wrongWhen.apply(request -> !request.warmStarts().isEmpty()));
        assertFailsWith(
                "at once: the bound", wrongWhen.apply(request -> request.stop().isRaised()));
        assertFailsWith("repeated: the bound", wrongWhen.apply(request -> request.threads() > 1));
        assertFailsWith("no signal was raised", suite(request -> right(request).withStopped(true)));
    }

    @Test
    void takingAPolyhedralConeForTheSimplexFails() {
        Oracle careless = new Fake(request -> Offer.of(Guarantee.EXACT, 0), request -> {
            PolyhedralSubproblem problem = (PolyhedralSubproblem) request.subproblem();
            return claiming(request, BruteForce.minimizer(problem.matrix()));
        });
        assertFailsWith(
                "outside the set",
                suite(careless, patience()).filter(test -> test.getDisplayName().contains("polyhedral")));
    }

    @Test
    void callingAPolyhedralConeEmptyFails() {
        Oracle blind = new Fake(
                request -> Offer.of(Guarantee.EXACT, 0),
                request -> OracleAnswer.withoutPoint().withLowerBound(Double.POSITIVE_INFINITY, Evidence.NUMERICAL));
        assertFailsWith(
                "above the minimum",
                suite(blind, patience()).filter(test -> test.getDisplayName().contains("polyhedral")));
    }

    @Test
    void decliningEverythingFails() {
        Oracle idle = new Fake(request -> Offer.decline("no"), OracleConformanceTest::right);
        assertFailsWith("takes no case", suite(idle, patience()));
    }

    @Test
    void ignoringTheSeedFails() {
        AtomicInteger calls = new AtomicInteger();
        Oracle restless = new Fake(
                request -> small(request).refusal().map(Offer::decline).orElse(Offer.of(Guarantee.NONE, 0)),
                request -> OracleAnswer.of(vertex(request, calls.incrementAndGet())));
        assertFailsWith("the same seed", suite(restless, patience()));
    }

    @Test
    void sharedStateFails() {
        AtomicReference<OracleRequest> current = new AtomicReference<>();
        Stream<DynamicTest> suite = suite(request -> {
            current.set(request);
            LockSupport.parkNanos(1_000_000);
            return right(current.get());
        });
        assertFailsWith(
                "the call threw", suite.filter(test -> test.getDisplayName().contains("concurrent")));
    }

    @Test
    void ignoringTheSignalOrLeavingAThreadFails() {
        CountDownLatch end = new CountDownLatch(1);
        Runnable idle = () -> {
            while (end.getCount() > 0) {
                LockSupport.parkNanos(10_000_000);
            }
        };
        Function<Runnable, Stream<DynamicTest>> stopping = action -> suite(
                        new Fake(request -> Offer.of(Guarantee.NONE, 0), request -> {
                            action.run();
                            return OracleAnswer.of(vertex(request, 0));
                        }),
                        Duration.ofMillis(500))
                .filter(test -> test.getDisplayName().startsWith("stops"));
        try {
            assertFailsWith("did not return", stopping.apply(idle));
            assertFailsWith("left the thread", stopping.apply(() -> new Thread(idle).start()));
        } finally {
            end.countDown();
        }
    }
}
