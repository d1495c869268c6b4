package org.copos.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.api.oracle.Subproblem;
import org.copos.core.Copos;
import org.copos.core.Minimum;
import org.copos.core.Settings;
import org.copos.symcone.ConeSearchOracle;
import org.copos.symcone.SymmetricCone;

/** Quadratic forms on the slices of symmetric cones. */
final class ConeSuite implements Suite {
    private static final double ACCURACY = 1e-8;
    private static final int DRAWS = 10;

    @Override
    public void run(Bench bench) {
        bench.targets("`stqp` over one Lorentz cone, to 1e-8");
        lorentz(bench, 200, 0.2);
        lorentz(bench, 1000, 10);
        bench.table("`stqp` over other cones, uniform entries", "cone", "oracle", "median time", "bound meets value");
        for (String cone : List.of(
                "orthant:10,lorentz:20", "psd:5", "psd:10", "lorentz:50,lorentz:50", "orthant:20,lorentz:10,psd:4")) {
            product(bench, SymmetricCone.parse(cone));
        }
    }

    private static void lorentz(Bench bench, int order, double target) {
        SplittableRandom random = new SplittableRandom(order);
        time(bench, "n = " + order + ", uniform", uniform(order, random), OptionalDouble.empty(), target);
        // With no linear term, the form is −(u·w)² on the ball: the hard case, with the minimum −1.
        double[] u = random.doubles(order, -1, 1).toArray();
        u[0] = 0;
        double squares = Vectors.dot(u, u);
        SymmetricMatrix hard = SymmetricMatrix.of(order, (i, j) -> -u[i] * u[j] / squares);
        time(bench, "n = " + order + ", hard case", hard, OptionalDouble.of(-1), target);
    }

    private static void time(Bench bench, String work, SymmetricMatrix matrix, OptionalDouble known, double target) {
        Subproblem subproblem = new QuadraticSubproblem(matrix, SymmetricCone.lorentz(matrix.order()));
        Bench.Timed<Minimum> timed = bench.time(() -> Copos.minimize(subproblem, Settings.defaults()));
        Minimum minimum = timed.result();
        bench.check(
                minimum.value() - minimum.lowerBound().orElseThrow() <= ACCURACY
                        && Math.abs(minimum.value() - known.orElse(minimum.value())) <= ACCURACY
                        && boundSurvivesLocalSearch(subproblem, minimum),
                work + ": " + minimum);
        bench.against(work, timed.seconds(), target);
    }

    private static void product(Bench bench, SymmetricCone cone) {
        List<Double> times = new ArrayList<>();
        int met = 0;
        String oracle = "";
        for (int seed = 0; seed < DRAWS; seed++) {
            Subproblem subproblem =
                    new QuadraticSubproblem(uniform(cone.dimension(), new SplittableRandom(seed)), cone);
            Bench.Timed<Minimum> timed = bench.once(() -> Copos.minimize(subproblem, Settings.defaults()));
            bench.check(boundSurvivesLocalSearch(subproblem, timed.result()), cone + ": " + timed.result());
            times.add(timed.seconds());
            met += timed.result().evidence() == Evidence.NUMERICAL ? 1 : 0;
            oracle = timed.result().oracle().orElseThrow();
        }
        bench.row("`" + cone + "`", oracle, Bench.duration(Bench.median(times)), met + " of " + DRAWS);
    }

    private static boolean boundSurvivesLocalSearch(Subproblem subproblem, Minimum minimum) {
        return new ConeSearchOracle()
                .scout(OracleRequest.of(subproblem).withSeed(99)).stream()
                        .allMatch(point -> subproblem.valueAt(point)
                                >= minimum.lowerBound().orElseThrow());
    }

    private static SymmetricMatrix uniform(int order, SplittableRandom random) {
        return SymmetricMatrix.of(order, (i, j) -> random.nextDouble(-1, 1));
    }
}
