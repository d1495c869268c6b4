package org.copos.cli;

import java.time.Duration;
import org.copos.api.InvalidInputException;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The oracle and its limits, for every command that searches. */
final class SearchOptions {
    @Option(
            names = "--oracle",
            paramLabel = "ID",
            description = "auto (the default), or an id that 'copos oracles' lists.")
    private String oracle = "auto";

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop each file's solve after this long, with the best answer so far.")
    private @Nullable Double timeLimit;

    @Option(
            names = "--phi",
            paramLabel = "P",
            description = "The probability with which a sampling oracle may be wrong (default 0.05).")
    private @Nullable Double phi;

    @Option(
            names = "--samples",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Samples a call, in place of the number that the guarantee needs.")
    private @Nullable Long samples;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use (default: all cores).")
    private @Nullable Integer threads;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all random choices (default 0).")
    private long seed;

    Settings settings(Plugins plugins) {
        Settings settings = Settings.defaults().withPlugins(plugins).withSeed(seed);
        if (!oracle.equals("auto")) {
            settings = settings.withOracle(new PunctualOracle(plugins.oracle(oracle)));
        }
        if (timeLimit != null) {
            if (!(timeLimit >= 0)) {
                throw new InvalidInputException("--time-limit must not be negative, but is " + timeLimit);
            }
            settings = settings.withTimeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
        }
        settings = phi == null ? settings : settings.withPhi(phi);
        settings = samples == null ? settings : settings.withSamples(samples);
        return threads == null ? settings : settings.withThreads(threads);
    }
}
