package org.copos.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.copos.api.ExactMatrix;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.matrix.CompletePositivity;
import org.copos.core.matrix.CompletePositivity.Options;
import org.copos.core.matrix.CompletePositivityResult;
import org.copos.core.verify.CompletePositivityCheck;
import org.copos.io.generate.RandomMatrices;

/** Factoring completely positive matrices, in floating point and exactly. Each is a warm call of the library. */
final class FactorSuite implements Suite {
    private final Settings settings = Settings.defaults().withPlugins(Plugins.discover());

    @Override
    public void run(Bench bench) {
        bench.targets("Factoring BBᵀ, warm");
        factor(bench, "B of 400 × 800", RandomMatrices.exactCompletelyPositive(400, 800, 1), false, 2);
        factor(bench, "B of 600 × 1200", RandomMatrices.exactCompletelyPositive(600, 1200, 1), false, 15);
        factor(bench, "B of 1000 × 2000", RandomMatrices.exactCompletelyPositive(1000, 2000, 1), false, 60);
        SplittableRandom random = new SplittableRandom(1);
        ExactMatrix sparse = product(100, () -> random.nextInt(10) == 0 ? random.nextDouble() : 0);
        factor(bench, "B of 100 × 100, a tenth nonzero", sparse, false, 1);
        factor(bench, "exactly, B of 30 × 60", RandomMatrices.exactCompletelyPositive(30, 60, 1), true, 1);
        factor(bench, "exactly, B of 100 × 200", RandomMatrices.exactCompletelyPositive(100, 200, 1), true, 10);
    }

    private static ExactMatrix product(int order, DoubleSupplier entries) {
        double[][] b = new double[order][order];
        for (double[] row : b) {
            Arrays.setAll(row, j -> entries.getAsDouble());
        }
        return ExactMatrix.of(SymmetricMatrix.of(order, (i, j) -> Vectors.dot(b[i], b[j])));
    }

    private void factor(Bench bench, String work, ExactMatrix matrix, boolean exactly, double target) {
        Bench.Timed<CompletePositivityResult> timed = bench.time(() ->
                CompletePositivity.test(matrix, settings, Options.defaults().withProof(exactly)));
        CompletePositivityResult result = timed.result();
        Map<String, Object> claim =
                new HashMap<>(Map.of("verdict", result.verdict().id(), "evidence", exactly ? "proved" : "numerical"));
        result.residual().ifPresent(residual -> claim.put("residual", residual));
        result.factor()
                .ifPresent(b -> claim.put(
                        "factor",
                        Arrays.stream(b)
                                .map(row -> Arrays.stream(row).boxed().toList())
                                .toList()));
        result.exactFactor()
                .ifPresent(sum -> claim.put("exactFactor", Map.of("weights", sum.weights(), "vectors", sum.vectors())));
        bench.check(
                CompletePositivityCheck.check(matrix, Parameters.of("", claim), settings)
                        .confirmed(),
                work + ": " + result);
        bench.against(work, timed.seconds(), target);
    }
}
