package org.copos.core.internal.runtime;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.copos.api.Evidence;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Guarantee;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.core.internal.runtime.plugins.Log;

/** What a method needs for one solve: its settings, clock, limits, oracle and notes. Used by one thread. */
public final class Run {
    private static final long REPORT_NANOS = 50_000_000;
    private static final int REPORT_EACH_UP_TO = 1000;
    private static final int MAX_ORACLE_NOTES = 3;

    private final Settings settings;
    private final OracleChoice oracles;
    private final Stages stages;
    /** Asked in turn for an exact oracle, before the user's choice. */
    private final List<OracleChoice> preferred;

    private final Set<String> assumptions = new LinkedHashSet<>();
    private final long started;
    private final StopSignal stop;
    private final Map<String, CheckedOracle> exactOracles = new HashMap<>();
    private final Set<String> oraclesUsed = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private long requests;
    private long searches;
    private long reportedCount;
    private long reportedAt;

    public Run(Settings settings) {
        this(settings, List.of());
    }

    /**
     * A run that checks a result. It does not ask a plugin, which may be the very oracle under suspicion, where a
     * built-in oracle is exact. Where none is, it records the plugin's bound among its {@link #assumptions}.
     */
    public static Run forCheck(Settings settings) {
        return new Run(settings, List.of(OracleChoice.builtIn(settings, true), OracleChoice.builtIn(settings, false)));
    }

    private Run(Settings settings, List<OracleChoice> preferred) {
        this.preferred = preferred;
        this.settings = settings;
        oracles = OracleChoice.of(settings);
        stages = new Stages(settings);
        started = System.nanoTime();
        reportedAt = started;
        StopSignal signal =
                StopSignal.never().orWhen(settings.cancellation()).orWhen(Thread.currentThread()::isInterrupted);
        stop = settings.timeLimit().map(signal::orAfter).orElse(signal);
    }

    public Settings settings() {
        return settings;
    }

    public Stages stages() {
        return stages;
    }

    public StopSignal stop() {
        return stop;
    }

    /**
     * A signal for work that is not worth much, which is also raised once it has been polled so often. Unlike a clock,
     * that ends at the same place on every machine.
     */
    public StopSignal stopAfterPolls(long polls) {
        AtomicLong count = new AtomicLong();
        return stop.orWhen(() -> count.incrementAndGet() > polls);
    }

    /** A request with this run's limits and a seed of its own. */
    public OracleRequest request(Subproblem subproblem) {
        OracleRequest request = OracleRequest.of(subproblem)
                .withStop(stop)
                .withHost(settings.host())
                .withThreads(settings.threads())
                .withSeed(settings.seed() + 0x9E3779B97F4A7C15L * requests++)
                .withFailureProbability(settings.phi());
        return settings.samples().isPresent()
                ? request.withSamples(settings.samples().getAsLong())
                : request;
    }

    /** The number of requests so far, from which the next one gets its seed. */
    public long requests() {
        return requests;
    }

    /** Goes on with the seeds of a run that had made so many requests. */
    public void resumeAfter(long earlierRequests) {
        requests = earlierRequests;
    }

    /** What the oracle would guarantee. Like the next two, it throws {@link DeclinedException} if none accepts. */
    public Guarantee guarantee(OracleRequest request) {
        return pick(request).offer().guarantee();
    }

    /** Cheap points with no claim, lowest value first. There may be none. */
    public List<Candidate> scout(OracleRequest request) {
        OracleChoice.Pick pick = pick(request);
        oraclesUsed.add(pick.oracle().id());
        return pick.scout();
    }

    /** The points of a full search on whose bound and notes nothing is to rest. */
    public List<Candidate> explore(OracleRequest request) {
        return pick(request).minimize().candidates();
    }

    /** The oracle's full search. Search j may fail with probability φ/(j(j+1)), which adds up to φ at most. */
    public Finding minimize(OracleRequest request) {
        return search(request.withFailureProbability(settings.phi() / (searches + 1.0) / (searches + 2.0)));
    }

    /** A full search that may use up the request's whole failure probability: for a run that makes no other. */
    Finding search(OracleRequest request) {
        OracleChoice.Pick pick = pick(request);
        oraclesUsed.add(pick.oracle().id());
        searches++;
        if (!pick.oracle().isBuiltIn()) {
            assumptions.add("the bounds of the oracle '" + pick.oracle().id() + "' are true");
        }
        Finding finding = pick.minimize();
        if (searches == 1) {
            finding.notes().stream().limit(MAX_ORACLE_NOTES).forEach(this::note);
        }
        return finding;
    }

    /** An exact oracle is kept for subproblems of the same shape, so that the others are not asked each time. */
    private OracleChoice.Pick pick(OracleRequest request) {
        Subproblem subproblem = request.subproblem();
        String shape = subproblem instanceof QuadraticSubproblem quadratic
                ? quadratic.cone().name()
                : subproblem.getClass().getName();
        CheckedOracle kept = exactOracles.get(shape);
        if (kept != null) {
            OracleChoice.Pick again =
                    (kept.isBuiltIn() && !preferred.isEmpty() ? preferred.get(0) : oracles).ask(kept, request);
            if (again.offer().guarantee() == Guarantee.EXACT) {
                return again;
            }
        }
        OracleChoice.Pick pick = preferred.stream()
                .filter(choice -> choice.assess(request).guarantee() == Guarantee.EXACT)
                .findFirst()
                .orElse(oracles)
                .pick(request);
        if (pick.offer().guarantee() == Guarantee.EXACT) {
            exactOracles.put(shape, pick.oracle());
        }
        return pick;
    }

    /** The limit that forbids another iteration after so many, if one does. */
    public Optional<Status> limitAfter(long iterations) {
        if (stop.isRaised()) {
            return Optional.of(stopStatus());
        }
        return iterations >= settings.maxIterations().orElse(Long.MAX_VALUE)
                ? Optional.of(Status.ITERATION_LIMIT)
                : Optional.empty();
    }

    /** Why work was cut short. An oracle that gave up with no signal raised leaves the run inconclusive. */
    public Status stopStatus() {
        if (stop.isCancelled()) {
            return Status.INTERRUPTED;
        }
        // A native solver's own clock may end its search a moment before this one.
        return stop.remainingSeconds() < 0.1 ? Status.TIME_LIMIT : Status.INCONCLUSIVE;
    }

    /** Whether to report this step: each of the first thousand, then after 1% more steps or 50 ms. */
    public boolean isReportDue(long count) {
        return count <= REPORT_EACH_UP_TO
                || count - reportedCount >= count / 100
                || System.nanoTime() - reportedAt >= REPORT_NANOS;
    }

    public void report(Progress progress) {
        reportedCount = progress.count();
        reportedAt = System.nanoTime();
        settings.listener().accept(progress);
    }

    /** Adds a sentence to the result, once. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    /** The ids of the oracles that were asked. */
    public List<String> oraclesUsed() {
        return List.copyOf(oraclesUsed);
    }

    /** One clause for each plugin whose bounds were taken on trust. */
    public List<String> assumptions() {
        return List.copyOf(assumptions);
    }

    public double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    /** Ends the run. */
    public Summary finish(Status status, Evidence evidence) {
        Optional<String> oracle = oraclesUsed.isEmpty() ? Optional.empty() : Optional.of(String.join(",", oraclesUsed));
        Summary summary = new Summary(status, evidence, oracle, seconds(), List.copyOf(notes));
        Log.LOGGER.debug("finished after {} full searches: {}", searches, summary);
        return summary;
    }
}
