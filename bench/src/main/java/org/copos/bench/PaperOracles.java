package org.copos.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.search.RegularGrid;
import org.copos.api.search.Workload;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.io.generate.RandomMatrices;

/** The paper's two tables on standard quadratic programs with uniform entries. */
record PaperOracles(Bench bench, Trials trials) {
    void compareOracles() {
        bench.table(
                "The oracles compared",
                "n",
                "oracle",
                "ε",
                "instances",
                "points",
                "value",
                "above the minimum",
                "time");
        for (List<String> row : PaperFigures.ORACLES) {
            Trials.oraclesFor(row.get(1)).forEach(oracle -> compare(oracle, row));
        }
    }

    private void compare(String oracle, List<String> paper) {
        int order = Integer.parseInt(paper.get(0));
        boolean exact = paper.get(2).equals("-");
        double eps = exact ? 2e-6 : Double.parseDouble(paper.get(2));
        Settings settings =
                exact ? trials.settings(oracle) : trials.settings(oracle).withEps(eps);
        Trials.Row<Minimum> row = trials.run(
                oracle, order, seed -> Copos.minimize(RandomMatrices.uniform(order, seed), settings.withSeed(seed)));
        List<Double> excesses = new ArrayList<>();
        for (Minimum result : row.results()) {
            excesses.add(OracleSuite.check(bench, RandomMatrices.uniform(order, excesses.size() + 1), result, eps));
        }
        bench.row(
                paper.get(0),
                "`" + oracle + "`",
                paper.get(2),
                Integer.toString(excesses.size()),
                exact ? "-" : Trials.beside(meanCount(oracle, order, eps, row.results()), paper.get(3)),
                Trials.beside(Trials.mean(row.results(), Minimum::value), paper.get(4)),
                Trials.beside(Trials.mean(excesses, excess -> excess), paper.get(5)),
                Trials.besideTime(row.time(), paper.get(6)));
    }

    /** The mean of the paper's formula over all ten instances, which must match the work of those that ran. */
    private String meanCount(String oracle, int order, double eps, List<Minimum> results) {
        double[] logs = new double[Trials.INSTANCES];
        for (int k = 0; k < logs.length; k++) {
            SymmetricMatrix matrix = RandomMatrices.uniform(order, k + 1);
            logs[k] = oracle.equals("grid")
                    ? RegularGrid.within(eps, order, RegularGrid.spread(matrix)).logSize()
                    : logSamples(matrix, eps);
            bench.check(
                    k >= results.size()
                            || Math.abs(Math.exp(logs[k])
                                            - (double) results.get(k).work())
                                    < 4,
                    oracle + ", n = " + order + ": the count is not the paper's");
        }
        double largest = Arrays.stream(logs).max().orElseThrow();
        double mean = Arrays.stream(logs)
                .map(log -> Math.exp(log - largest))
                .average()
                .orElseThrow();
        return new Workload(largest + Math.log(mean), "", 0).toString().strip();
    }

    /** log(1/φ)/ρ with φ = 0.05, which is the proposition's count to within a few samples. */
    private static double logSamples(SymmetricMatrix matrix, double eps) {
        double lipschitz = 2
                * Arrays.stream(matrix.toArray())
                        .mapToDouble(Vectors::norm)
                        .max()
                        .orElseThrow();
        return Math.log(Math.log(20)) + (matrix.order() - 1) * Math.log(Math.sqrt(2) * lipschitz / eps);
    }

    void compareSamplers() {
        bench.table(
                "The two samplers, ε = 1",
                "n",
                "samples",
                "grid: value",
                "simplex: value",
                "grid: above the minimum",
                "grid: time",
                "simplex: time");
        for (List<String> paper : PaperFigures.SAMPLERS) {
            SymmetricMatrix matrix = RandomMatrices.uniform(Integer.parseInt(paper.get(0)), 1);
            long points = Math.round(Math.exp(RegularGrid.within(1, matrix.order(), RegularGrid.spread(matrix))
                    .logSize()));
            long samples = (long) Math.ceil(Double.parseDouble(paper.get(1)) * (double) points - 1e-9);
            Minimum grid = Copos.minimize(
                    matrix, trials.settings("grid-sampling").withEps(1).withSamples(samples));
            Minimum simplex =
                    Copos.minimize(matrix, trials.settings("simplex-sampling").withSamples(samples));
            OracleSuite.check(bench, matrix, simplex, 2);
            bench.row(
                    paper.get(0),
                    Trials.beside(Long.toString(samples), paper.get(2)),
                    Trials.beside(grid.value(), paper.get(3)),
                    Trials.beside(simplex.value(), paper.get(4)),
                    Trials.beside(OracleSuite.check(bench, matrix, grid, 2), paper.get(5)),
                    Trials.besideTime(grid.seconds(), paper.get(6)),
                    Trials.besideTime(
                            simplex.status() == Status.SOLVED ? Bench.duration(simplex.seconds()) : "out of time",
                            paper.get(7)));
        }
    }
}
