package org.copos.api.oracle;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.copos.api.InvalidInputException;
import org.copos.api.PolyhedralCone;
import org.copos.api.Progress;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.host.Host;
import org.jspecify.annotations.Nullable;

/** What is asked of an {@link Oracle}. Each {@code with} method returns a changed copy. */
public final class OracleRequest {
    private final Draft fields;

    /** Changed only before the request that holds it is made. */
    private static final class Draft {
        final Subproblem subproblem;
        double accuracy;
        double cutoff = Double.NaN;
        List<double[]> warmStarts = List.of();
        StopSignal stop = StopSignal.never();
        int threads = 1;
        long seed;
        double failureProbability = 0.05;
        long samples;
        Host host = Host.NONE;
        Consumer<Progress> listener = progress -> {};

        @Nullable
        Oracle delegate;

        Draft(Subproblem subproblem) {
            // An oracle that takes every QuadraticSubproblem for the simplex must never see a polyhedral one.
            this.subproblem = subproblem instanceof QuadraticSubproblem quadratic
                            && quadratic.cone() instanceof PolyhedralCone cone
                    ? new PolyhedralSubproblem(quadratic.matrix(), cone)
                    : subproblem;
        }
    }

    private OracleRequest(Draft fields) {
        this.fields = fields;
    }

    /** A request for the exact minimum, on one thread, with seed 0 and no limit. */
    public static OracleRequest of(Subproblem subproblem) {
        return new OracleRequest(new Draft(subproblem));
    }

    /** A request for the exact minimum of δᵀQδ on the simplex. */
    public static OracleRequest of(SymmetricMatrix matrix) {
        return of(QuadraticSubproblem.onSimplex(matrix));
    }

    public Subproblem subproblem() {
        return fields.subproblem;
    }

    /** Q, if the subproblem is to minimise δᵀQδ on the standard simplex. */
    public Optional<SymmetricMatrix> simplexMatrix() {
        return subproblem() instanceof QuadraticSubproblem quadratic
                        && quadratic.cone().isOrthant()
                ? Optional.of(quadratic.matrix())
                : Optional.empty();
    }

    /**
     * The absolute gap allowed between value and bound. 0 asks for an exact oracle's own tolerance, which is at most
     * 1e-6 of the range of Q's entries. A positive accuracy tighter than that is met as far as the arithmetic allows,
     * and the bound shows how far that was.
     */
    public double accuracy() {
        return fields.accuracy;
    }

    /** If present: any point with a value below this will do; otherwise show that there is none. */
    public OptionalDouble cutoff() {
        return Double.isNaN(fields.cutoff) ? OptionalDouble.empty() : OptionalDouble.of(fields.cutoff);
    }

    /** Points of the set that were good for similar subproblems, the most promising first. */
    public List<double[]> warmStarts() {
        return fields.warmStarts.stream().map(double[]::clone).toList();
    }

    /** The deadline and cancellation. */
    public StopSignal stop() {
        return fields.stop;
    }

    /** The most threads to use, the caller's included. */
    public int threads() {
        return fields.threads;
    }

    /** The source of all random choices. */
    public long seed() {
        return fields.seed;
    }

    /** φ: the probability with which a probabilistic bound may be wrong. */
    public double failureProbability() {
        return fields.failureProbability;
    }

    /** If present, a sampling oracle draws this many points, whatever that does to its guarantee. */
    public OptionalLong samples() {
        return fields.samples == 0 ? OptionalLong.empty() : OptionalLong.of(fields.samples);
    }

    /** Takes progress reports: some tens a second at most, from one thread at a time. */
    public Consumer<Progress> listener() {
        return fields.listener;
    }

    /** The other installed oracles as one, for an oracle that reduces its subproblem to theirs. */
    public Optional<Oracle> delegate() {
        return Optional.ofNullable(fields.delegate);
    }

    /** Internal to copos: where its own searches save themselves and hand out their parts. */
    @SuppressWarnings("exports")
    public Host host() {
        return fields.host;
    }

    /** The same limits and options for another subproblem, without the cutoff, warm starts, listener and delegate. */
    public OracleRequest forSubproblem(Subproblem other) {
        return new OracleRequest(optionsFor(other));
    }

    public OracleRequest withAccuracy(double accuracy) {
        require(accuracy >= 0 && Double.isFinite(accuracy), "the accuracy must be finite and not negative", accuracy);
        return with(draft -> draft.accuracy = accuracy);
    }

    public OracleRequest withCutoff(double cutoff) {
        require(Double.isFinite(cutoff), "the cutoff must be finite", cutoff);
        return with(draft -> draft.cutoff = cutoff);
    }

    public OracleRequest withWarmStarts(List<double[]> points) {
        List<double[]> copies = points.stream()
                .map(point ->
                        Vectors.checkedCopy("a warm start", point, subproblem().dimension()))
                .toList();
        return with(draft -> draft.warmStarts = copies);
    }

    public OracleRequest withStop(StopSignal stop) {
        return with(draft -> draft.stop = stop);
    }

    public OracleRequest withThreads(int threads) {
        require(threads >= 1, "the number of threads must be at least 1", threads);
        return with(draft -> draft.threads = threads);
    }

    public OracleRequest withSeed(long seed) {
        return with(draft -> draft.seed = seed);
    }

    public OracleRequest withFailureProbability(double phi) {
        require(phi > 0 && phi < 1, "phi must lie strictly between 0 and 1", phi);
        return with(draft -> draft.failureProbability = phi);
    }

    public OracleRequest withSamples(long samples) {
        require(samples >= 1, "the number of samples must be at least 1", samples);
        return with(draft -> draft.samples = samples);
    }

    public OracleRequest withListener(Consumer<Progress> listener) {
        return with(draft -> draft.listener = listener);
    }

    public OracleRequest withDelegate(Oracle delegate) {
        return with(draft -> draft.delegate = delegate);
    }

    /** Internal to copos. */
    @SuppressWarnings("exports")
    public OracleRequest withHost(Host host) {
        return with(draft -> draft.host = host);
    }

    private OracleRequest with(Consumer<Draft> change) {
        Draft draft = optionsFor(subproblem());
        draft.cutoff = fields.cutoff;
        draft.warmStarts = fields.warmStarts;
        draft.listener = fields.listener;
        draft.delegate = fields.delegate;
        change.accept(draft);
        return new OracleRequest(draft);
    }

    private Draft optionsFor(Subproblem subproblem) {
        Draft draft = new Draft(subproblem);
        draft.accuracy = fields.accuracy;
        draft.stop = fields.stop;
        draft.threads = fields.threads;
        draft.seed = fields.seed;
        draft.failureProbability = fields.failureProbability;
        draft.samples = fields.samples;
        draft.host = fields.host;
        return draft;
    }

    private static void require(boolean condition, String rule, Number value) {
        if (!condition) {
            throw new InvalidInputException(rule + ", not " + value);
        }
    }
}
