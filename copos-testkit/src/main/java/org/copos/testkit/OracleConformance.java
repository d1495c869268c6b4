package org.copos.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.ConeSection;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.api.oracle.Workers;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * Holds an oracle to what it declares. Extend it in a test and implement {@link #oracle}:
 *
 * <pre>{@code
 * class MyOracleTest extends OracleConformance {
 *     protected Oracle oracle() { return new MyOracle(); }
 * }
 * }</pre>
 *
 * <p>Each case is asked for exactly and at two coarser accuracies. One that the oracle declines every time, or prices
 * above {@link #affordableSeconds}, is reported as skipped. An oracle that takes no case fails. Whatever the cases
 * are, an oracle must decline each of the {@link KnownMinimum#polyhedralCases}, or answer it rightly, and likewise a
 * {@link ConeSection}.
 *
 * <p>It also tries cutoffs, warm starts, seeds, concurrent calls, a deadline and cancellation, and fails a call that
 * leaves a thread running.
 */
public abstract class OracleConformance {
    private static final double[] ACCURACIES = {0, 0.05, 0.6};
    /** So small that a probabilistic bound can be held to the same standard as any other. */
    private static final double FAILURE_PROBABILITY = 1e-9;

    private static final Duration HEAD_START = Duration.ofMillis(150);

    protected OracleConformance() {}

    /** The oracle under test. */
    protected abstract Oracle oracle();

    /** The subproblems to try. Override it to add or substitute your own, such as some over other cones. */
    protected List<KnownMinimum> cases() {
        return Stream.concat(KnownMinimum.simplexCases().stream(), KnownMinimum.functionCases().stream())
                .toList();
    }

    /** What every request offers as its {@link OracleRequest#delegate}. */
    protected Optional<Oracle> delegate() {
        return Optional.empty();
    }

    /** Changes every request before it is assessed, for example to fix the number of samples. */
    protected OracleRequest adjust(OracleRequest request) {
        return request;
    }

    /** Requests that should take far longer than {@link #patience}. The first that is accepted is cut short. */
    protected List<OracleRequest> longRequests() {
        SplittableRandom random = new SplittableRandom(1);
        OracleRequest hard = OracleRequest.of(
                SymmetricMatrix.of(200, (i, j) -> i == j || random.nextDouble() < 0.1 ? 1 : random.nextDouble(0.01)));
        return List.of(hard, hard.withAccuracy(0.17), hard.withAccuracy(0.17).withSamples(10_000_000_000L));
    }

    /** Whether the oracle promises the same answer for a seed on any number of threads. */
    protected boolean ignoresThreadCount() {
        return false;
    }

    /** The highest cost at which a request is tried. Each is tried about fifteen times. */
    protected double affordableSeconds() {
        return 2;
    }

    /** How long a small case, or a call whose signal is raised, may take. It is generous, for busy machines. */
    protected Duration patience() {
        return Duration.ofSeconds(20);
    }

    /** The whole suite. */
    @TestFactory
    public final Stream<DynamicTest> conformance() {
        List<DynamicTest> tests = new ArrayList<>(List.of(
                dynamicTest("has an id and a description", this::checkNames),
                dynamicTest("takes some case", this::checkTakesSomeCase),
                dynamicTest("declines an unknown kind of subproblem", this::checkDeclinesTheUnknown),
                dynamicTest("declines a polyhedral cone, or answers rightly", this::checkPolyhedralCones),
                dynamicTest("declines free coordinates, or answers rightly", this::checkFreeCoordinates),
                dynamicTest("takes concurrent calls", this::checkConcurrentCalls),
                dynamicTest(
                        "stops at a deadline",
                        () -> checkStops(() -> StopSignal.never().orAfter(HEAD_START))),
                dynamicTest("stops when cancelled", () -> checkStops(OracleConformance::cancelledSoon))));
        for (KnownMinimum known : cases()) {
            tests.add(dynamicTest(known.name(), () -> checkCase(known)));
        }
        return tests.stream();
    }

    private void checkNames() {
        assertTrue(oracle().id().matches("[a-z0-9]+(-[a-z0-9]+)*"), "the id must be lower case, digits and hyphens");
        assertEquals(1, oracle().description().strip().lines().count(), "the description must be one line");
    }

    private void checkTakesSomeCase() {
        assertTrue(cases().stream().anyMatch(known -> !requestsFor(known).isEmpty()), "the oracle takes no case");
    }

    private void checkDeclinesTheUnknown() {
        Subproblem unknown = new Subproblem() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public double valueAt(double[] point) {
                return point[0];
            }

            @Override
            public boolean contains(double[] point, double tolerance) {
                return Math.abs(Vectors.norm(point) - 7) <= tolerance;
            }
        };
        Offer offer = oracle().assess(prepared(OracleRequest.of(unknown).withAccuracy(1)));
        assertEquals(1, offer.refusal().orElse("").strip().lines().count(), "it must decline with a one-line reason");
    }

    private void checkPolyhedralCones() {
        for (KnownMinimum known : KnownMinimum.polyhedralCases()) {
            if (!requestsFor(known).isEmpty()) {
                checkCase(known);
            }
        }
    }

    /** An oracle that took this section for the simplex would find the minimum 0, and not −1/2 at (1/2, −1/2, 0). */
    private void checkFreeCoordinates() throws InterruptedException {
        Cone section = ConeSection.of(Cone.orthant(1), Cone.wholeSpace(2)).withEqualities(new double[] {0, 0, 1});
        SymmetricMatrix form = SymmetricMatrix.of(3, (i, j) -> i + j == 1 ? 1 : 0);
        OracleRequest request = prepared(
                OracleRequest.of(new QuadraticSubproblem(form, section)).withAccuracy(0.05));
        if (oracle().assess(request).refusal().isEmpty()) {
            OracleAnswer answer = Calls.guarded(patience(), () -> oracle().minimize(request));
            OracleContract.checkConsistent(request, answer, 1e-12);
            assertTrue(answer.lowerBound() <= -0.5 + 1e-12, "the bound lies above the minimum");
        }
    }

    private void checkCase(KnownMinimum known) {
        List<OracleRequest> requests = requestsFor(known);
        assumeTrue(
                !requests.isEmpty(),
                () -> known.name() + ": "
                        + oracle().assess(request(known, ACCURACIES[1]))
                                .refusal()
                                .orElse("too costly"));
        for (OracleRequest request : requests) {
            named(known, "repeated", request, plain -> checkRepeats(known, plain));
            named(known, "warm start", request, plain -> checkWarmStarts(known, plain));
            for (double offset : new double[] {-0.3, -1e-4, 0, 1e-4, 0.3}) {
                double cutoff = (Double.isFinite(known.minimum()) ? known.minimum() : 0) + offset * known.scale();
                named(known, "cutoff", request.withCutoff(cutoff), limited -> ask(known, limited));
            }
            StopSignal never = StopSignal.never();
            for (StopSignal raised : List.of(never.orWhen(() -> true), never.orAfter(Duration.ZERO))) {
                named(known, "stopped at once", request.withStop(raised), stopped -> ask(known, stopped));
            }
        }
    }

    /** Build tools print the message of a failure, but not always the name of a dynamic test. */
    private static void named(
            KnownMinimum known, String variant, OracleRequest request, ThrowingConsumer<OracleRequest> check) {
        try {
            check.accept(request);
        } catch (Throwable failure) {
            throw new AssertionError(known.name() + ", " + variant + ": " + failure.getMessage(), failure);
        }
    }

    private void checkRepeats(KnownMinimum known, OracleRequest request) throws InterruptedException {
        Optional<OracleAnswer> first = ask(known, request);
        assertAlike(first, ask(known, request), "the same seed gave another answer");
        Optional<OracleAnswer> parallel = ask(known, request.withThreads(3));
        if (ignoresThreadCount()) {
            assertAlike(first, parallel, "three threads gave another answer than one");
        }
    }

    private static void assertAlike(Optional<OracleAnswer> first, Optional<OracleAnswer> second, String message) {
        assertEquals(first.map(OracleAnswer::lowerBound), second.map(OracleAnswer::lowerBound), message);
        assertEquals(first.map(OracleConformance::firstPoint), second.map(OracleConformance::firstPoint), message);
    }

    private static String firstPoint(OracleAnswer answer) {
        return answer.points().isEmpty() ? "none" : Arrays.toString(answer.point());
    }

    private void checkWarmStarts(KnownMinimum known, OracleRequest request) throws InterruptedException {
        List<double[]> starts = new ArrayList<>();
        if (known.subproblem() instanceof QuadraticSubproblem quadratic) {
            double[] identity = quadratic.cone().identity();
            starts.add(Vectors.scaled(1 / Vectors.dot(identity, identity), identity));
        }
        ask(known, request.withWarmStarts(starts)).ifPresent(answer -> starts.addAll(0, answer.points()));
        OracleRequest warm = request.withWarmStarts(starts).withSeed(2);
        ask(known, warm);
        for (OracleRequest scouted : List.of(request, warm)) {
            OracleContract.checkPoints(known.subproblem(), Calls.guarded(patience(), () -> oracle().scout(scouted)));
        }
    }

    private void checkConcurrentCalls() throws InterruptedException {
        Oracle shared = oracle();
        List<KnownMinimum> cases = cases();
        int callers = 4;
        Calls.guarded(patience().multipliedBy(callers), () -> {
            Workers.run(callers, caller -> {
                for (int k = 0; k < cases.size(); k++) {
                    KnownMinimum known = cases.get((k + caller) % cases.size());
                    for (OracleRequest request : requestsFor(known)) {
                        Guarantee guarantee = shared.assess(request).guarantee();
                        OracleContract.check(known, request, guarantee, shared.minimize(request));
                    }
                }
            });
            return true;
        });
    }

    private void checkStops(Supplier<StopSignal> signal) throws InterruptedException {
        Optional<OracleRequest> accepted = longRequests().stream()
                .map(request -> prepared(request.withThreads(2)))
                .filter(request -> oracle().assess(request).refusal().isEmpty())
                .findFirst();
        assumeTrue(accepted.isPresent(), "the oracle declines every long request");
        OracleRequest request = accepted.orElseThrow().withStop(signal.get());
        OracleAnswer answer = Calls.guarded(patience().plus(HEAD_START), () -> oracle().minimize(request));
        OracleContract.checkConsistent(
                request, answer, 1e-12 * Math.abs(OracleContract.bestValue(request.subproblem(), answer)));
        assumeTrue(answer.stopped(), "the oracle finished the long request by itself");
    }

    /** A cancellation, which unlike a deadline cannot be seen coming. */
    private static StopSignal cancelledSoon() {
        return StopSignal.never().orWhen(StopSignal.never().orAfter(HEAD_START)::isRaised);
    }

    /** The checked answer, unless the oracle declines. */
    private Optional<OracleAnswer> ask(KnownMinimum known, OracleRequest request) throws InterruptedException {
        Oracle oracle = oracle();
        Offer offer = oracle.assess(request);
        if (offer.refusal().isPresent()) {
            return Optional.empty();
        }
        OracleAnswer answer = Calls.guarded(patience(), () -> oracle.minimize(request));
        OracleContract.check(known, request, offer.guarantee(), answer);
        return Optional.of(answer);
    }

    private List<OracleRequest> requestsFor(KnownMinimum known) {
        return Arrays.stream(ACCURACIES)
                .mapToObj(fraction -> request(known, fraction))
                .filter(request -> oracle().assess(request).cost() <= affordableSeconds())
                .toList();
    }

    private OracleRequest request(KnownMinimum known, double fraction) {
        return prepared(OracleRequest.of(known.subproblem()).withAccuracy(fraction * known.scale()));
    }

    private OracleRequest prepared(OracleRequest request) {
        OracleRequest seeded = request.withSeed(1).withFailureProbability(FAILURE_PROBABILITY);
        return adjust(delegate().map(seeded::withDelegate).orElse(seeded));
    }
}
