package org.copos.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.search.Workload;
import org.copos.core.Plugins;
import org.copos.core.Result;
import org.copos.core.Settings;
import org.copos.core.Status;

/** How the paper's tables are run and written: ten instances a row, or as many as the mode has time for. */
final class Trials {
    static final int INSTANCES = 10;

    private final Plugins plugins = Plugins.discover();
    private final boolean full;

    Trials(Bench bench) {
        full = bench.full();
    }

    /** The oracles that stand for a method of the paper. Ours is shown beside its MILP. */
    static List<String> oraclesFor(String method) {
        return switch (method) {
            case "MILP" -> List.of("highs", "scip", "bnb");
            case "Grid" -> List.of("grid");
            case "SUnif" -> List.of("simplex-sampling");
            default -> List.of("grid-sampling");
        };
    }

    Settings settings(String oracle) {
        return Settings.defaults()
                .withPlugins(plugins)
                .withOracle(oracle)
                .withTimeLimit(Duration.ofSeconds(full ? 600 : 20));
    }

    /** The instances of a row that finished, and their mean time or why there are none. */
    record Row<T>(List<T> results, String time) {}

    /** Solves for the seeds 1, 2 and so on, until the row's time is used or an instance reaches its limit. */
    <T extends Result> Row<T> run(String oracle, int order, IntFunction<T> solve) {
        if (!full && order >= 500 && List.of("highs", "scip", "grid-sampling").contains(oracle)) {
            return new Row<>(List.of(), "full mode only");
        }
        List<T> results = new ArrayList<>();
        double spent = 0;
        try {
            while (results.size() < INSTANCES && spent < (full ? 300 : 5)) {
                T result = solve.apply(results.size() + 1);
                if (result.status() == Status.TIME_LIMIT) {
                    // The mean of the quick instances alone would flatter the oracle.
                    String earlier = results.isEmpty() ? "" : Bench.duration(spent / results.size()) + ", then ";
                    return new Row<>(results, earlier + "out of time");
                }
                results.add(result);
                spent += result.seconds();
            }
        } catch (DeclinedException e) {
            return new Row<>(List.of(), "declined");
        }
        return new Row<>(results, Bench.duration(spent / results.size()));
    }

    static <T> String mean(List<T> results, ToDoubleFunction<T> figure) {
        return results.isEmpty()
                ? "-"
                : Workload.brief(results.stream().mapToDouble(figure).average().orElseThrow());
    }

    static String beside(String ours, String papers) {
        return papers.equals("-") ? ours : ours + " [" + papers + "]";
    }

    static String beside(double ours, String papers) {
        return beside(Workload.brief(ours), papers);
    }

    static String besideTime(double seconds, String papers) {
        return besideTime(Bench.duration(seconds), papers);
    }

    static String besideTime(String ours, String papers) {
        return beside(ours, papers.equals("-") ? papers : papers + " s");
    }
}
