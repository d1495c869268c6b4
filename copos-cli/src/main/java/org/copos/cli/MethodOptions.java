package org.copos.cli;

import org.copos.core.Method;
import org.copos.core.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that iterate. */
final class MethodOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            converter = Converters.Methods.class,
            completionCandidates = Converters.Methods.class,
            description = "auto (the default), subgradient (the paper's Algorithm 1) or cutting-plane.")
    private Method method = Method.AUTO;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "Algorithm 1 lets its oracle err by alpha * eps (default: 0 if the oracle is exact, else 1).")
    private @Nullable Double alpha;

    @Option(
            names = "--no-lazy",
            description = "Algorithm 1 calls the oracle in full at every iteration, as in the paper.")
    private boolean eager;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Stop after this many iterations, with the best answer so far.")
    private @Nullable Long maxIterations;

    Settings applyTo(Settings base) {
        Settings settings = base.withMethod(method).withLazyOracle(!eager);
        settings = alpha == null ? settings : settings.withAlpha(alpha);
        return maxIterations == null ? settings : settings.withMaxIterations(maxIterations);
    }
}
