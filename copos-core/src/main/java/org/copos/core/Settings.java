package org.copos.core;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.copos.api.InvalidInputException;
import org.copos.api.Progress;
import org.copos.api.host.Host;
import org.copos.api.oracle.Oracle;
import org.copos.api.problem.SemiInfiniteProblem;

/** How to solve. No setting is needed for a good answer. Each {@code with} method checks its value and copies. */
public final class Settings {
    private final Draft fields;

    /** Changed only before the settings that hold it are made. */
    private static final class Draft {
        Method method = Method.AUTO;
        String oracleId = "auto";
        Optional<Oracle> oracle = Optional.empty();
        Optional<Plugins> plugins = Optional.empty();
        OptionalDouble eps = OptionalDouble.empty();
        OptionalDouble alpha = OptionalDouble.empty();
        OptionalDouble radius = OptionalDouble.empty();
        OptionalDouble lipschitz = OptionalDouble.empty();
        double phi = 0.05;
        OptionalLong samples = OptionalLong.empty();
        boolean lazy = true;
        Optional<Duration> timeLimit = Optional.empty();
        OptionalLong maxIterations = OptionalLong.empty();
        int threads = Runtime.getRuntime().availableProcessors();
        long seed;
        Host host = Host.NONE;
        BooleanSupplier cancellation = () -> false;
        Consumer<Progress> listener = progress -> {};

        Optional<Consumer<String>> log = Optional.empty();
        Set<String> stagesLeftOut = Set.of();

        Draft copy() {
            Draft copy = new Draft();
            copy.method = method;
            copy.oracleId = oracleId;
            copy.oracle = oracle;
            copy.plugins = plugins;
            copy.eps = eps;
            copy.alpha = alpha;
            copy.radius = radius;
            copy.lipschitz = lipschitz;
            copy.phi = phi;
            copy.samples = samples;
            copy.lazy = lazy;
            copy.timeLimit = timeLimit;
            copy.maxIterations = maxIterations;
            copy.threads = threads;
            copy.seed = seed;
            copy.host = host;
            copy.cancellation = cancellation;
            copy.listener = listener;
            copy.log = log;
            copy.stagesLeftOut = stagesLeftOut;
            return copy;
        }
    }

    private Settings(Draft fields) {
        this.fields = fields;
    }

    /** The best method and oracle, all cores, seed 0 and no limits. */
    public static Settings defaults() {
        return new Settings(new Draft());
    }

    public Settings withMethod(Method method) {
        return with(draft -> draft.method = method);
    }

    /** Uses the installed oracle with this id. {@code auto} chooses by what the oracles declare. */
    public Settings withOracle(String id) {
        return with(draft -> {
            draft.oracleId = id;
            draft.oracle = Optional.empty();
        });
    }

    /** Uses this oracle, with no discovery. It has other oracles to delegate to only if plugins are set too. */
    public Settings withOracle(Oracle oracle) {
        return with(draft -> {
            draft.oracleId = oracle.id();
            draft.oracle = Optional.of(oracle);
        });
    }

    /** Chooses among these plugins, and saves each solve from discovering them again. */
    public Settings withPlugins(Plugins plugins) {
        return with(draft -> draft.plugins = Optional.of(plugins));
    }

    /**
     * Sets the tolerance ε. Cutting planes take it as the relative gap and the violation (default 1e-6), Algorithm 1 as
     * its absolute ε (default 0.01), and a single minimum as the absolute accuracy (default: exact).
     */
    public Settings withEps(double eps) {
        require(eps > 0 && Double.isFinite(eps), "eps must be positive and finite", eps);
        return with(draft -> draft.eps = OptionalDouble.of(eps));
    }

    /** Lets the oracle of Algorithm 1 err by αε. The default is 0 for an exact oracle and 1 for any other. */
    public Settings withAlpha(double alpha) {
        OptionalDouble value = nonnegative("alpha", alpha);
        return with(draft -> draft.alpha = value);
    }

    /** Overrides {@link SemiInfiniteProblem#radius}. */
    public Settings withRadius(double radius) {
        OptionalDouble value = nonnegative("the radius", radius);
        return with(draft -> draft.radius = value);
    }

    /** Overrides {@link SemiInfiniteProblem#lipschitz}. A larger subgradient that is met raises it again. */
    public Settings withLipschitz(double lipschitz) {
        OptionalDouble value = nonnegative("the Lipschitz constant", lipschitz);
        return with(draft -> draft.lipschitz = value);
    }

    /** Sets φ, the probability with which a whole run on a sampling oracle may be wrong. The default is 0.05. */
    public Settings withPhi(double phi) {
        require(phi > 0 && phi < 1, "phi must lie strictly between 0 and 1", phi);
        return with(draft -> draft.phi = phi);
    }

    /** Makes a sampling oracle draw so many points a call, which may weaken or void its guarantee. */
    public Settings withSamples(long samples) {
        require(samples >= 1, "the number of samples must be at least 1", samples);
        return with(draft -> draft.samples = OptionalLong.of(samples));
    }

    /**
     * With false, Algorithm 1 calls the oracle in full at every iteration, as in the paper. By default it does so only
     * for an iterate that would become the answer, which has the same guarantee.
     */
    public Settings withLazyOracle(boolean lazy) {
        return with(draft -> draft.lazy = lazy);
    }

    /** Stops each solve after this long. */
    public Settings withTimeLimit(Duration limit) {
        require(!limit.isNegative(), "the time limit must not be negative", limit);
        return with(draft -> draft.timeLimit = Optional.of(limit));
    }

    public Settings withMaxIterations(long iterations) {
        require(iterations >= 1, "the iteration limit must be at least 1", iterations);
        return with(draft -> draft.maxIterations = OptionalLong.of(iterations));
    }

    public Settings withThreads(int threads) {
        require(threads >= 1 && threads <= 4096, "the number of threads must be from 1 to 4096", threads);
        return with(draft -> draft.threads = threads);
    }

    public Settings withSeed(long seed) {
        return with(draft -> draft.seed = seed);
    }

    /** Stops once the condition holds. It is polled often, from any thread. Interrupting the caller also stops. */
    public Settings withCancellation(BooleanSupplier cancelled) {
        return with(draft -> draft.cancellation = cancelled);
    }

    /** Reports progress, from one thread at a time: each early iteration, and then at a bounded rate. */
    public Settings withListener(Consumer<Progress> listener) {
        return with(draft -> draft.listener = listener);
    }

    /** Receives one line for each stage of a program's solve: its name, its time, and what it did or why it gave up. */
    public Settings withLog(Consumer<String> log) {
        return with(draft -> draft.log = Optional.of(log));
    }

    /** Leaves out these stages, by the names that {@link #withLog} prints. A solve refuses a name that it lacks. */
    public Settings withoutStages(String... names) {
        return with(draft -> draft.stagesLeftOut = Set.copyOf(List.of(names)));
    }

    /** Internal to copos: the checkpoint and the cluster, which its front ends provide. */
    @SuppressWarnings("exports")
    public Settings withHost(Host host) {
        return with(draft -> draft.host = host);
    }

    /** Internal to copos. */
    @SuppressWarnings("exports")
    public Host host() {
        return fields.host;
    }

    public Method method() {
        return fields.method;
    }

    public String oracleId() {
        return fields.oracleId;
    }

    /** The oracle that was passed directly, if any. */
    public Optional<Oracle> oracle() {
        return fields.oracle;
    }

    public Optional<Plugins> plugins() {
        return fields.plugins;
    }

    public OptionalDouble eps() {
        return fields.eps;
    }

    public OptionalDouble alpha() {
        return fields.alpha;
    }

    public OptionalDouble radius() {
        return fields.radius;
    }

    public OptionalDouble lipschitz() {
        return fields.lipschitz;
    }

    public double phi() {
        return fields.phi;
    }

    public OptionalLong samples() {
        return fields.samples;
    }

    public boolean lazyOracle() {
        return fields.lazy;
    }

    public Optional<Duration> timeLimit() {
        return fields.timeLimit;
    }

    public OptionalLong maxIterations() {
        return fields.maxIterations;
    }

    public int threads() {
        return fields.threads;
    }

    public long seed() {
        return fields.seed;
    }

    public BooleanSupplier cancellation() {
        return fields.cancellation;
    }

    public Consumer<Progress> listener() {
        return fields.listener;
    }

    public Optional<Consumer<String>> log() {
        return fields.log;
    }

    public Set<String> stagesLeftOut() {
        return fields.stagesLeftOut;
    }

    private Settings with(Consumer<Draft> change) {
        Draft draft = fields.copy();
        change.accept(draft);
        return new Settings(draft);
    }

    private static OptionalDouble nonnegative(String name, double value) {
        require(value >= 0 && Double.isFinite(value), name + " must be finite and not negative", value);
        return OptionalDouble.of(value);
    }

    private static void require(boolean condition, String rule, Object value) {
        if (!condition) {
            throw new InvalidInputException(rule + ", not " + value);
        }
    }
}
