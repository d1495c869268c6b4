package org.copos.oracle.bnb.polyhedral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.Evidence;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleAnswer;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.PolyhedralSubproblem;
import org.copos.api.oracle.QuadraticSubproblem;

/**
 * A cone with no rows, as a problem on the simplex. Each pair's entry is set to the largest of the others. That changes
 * no value on the cone, and makes the form concave along e_i − e_j, so one of the pair can always be dropped.
 */
final class PairsOnly {
    private final int order;

    /** The coordinates that are not paired with themselves. */
    private final int[] kept;

    private final boolean[][] paired;
    private final SymmetricMatrix original;

    PairsOnly(PolyhedralSubproblem problem) {
        original = problem.matrix();
        order = original.order();
        paired = new boolean[order][order];
        for (int[] pair : problem.cone().complementary()) {
            paired[pair[0]][pair[1]] = true;
            paired[pair[1]][pair[0]] = true;
        }
        kept = IntStream.range(0, order).filter(j -> !paired[j][j]).toArray();
    }

    OracleAnswer minimize(OracleRequest request, Oracle onSimplex) {
        if (kept.length == 0) {
            return OracleAnswer.withoutPoint().withLowerBound(Double.POSITIVE_INFINITY, Evidence.NUMERICAL);
        }
        SymmetricMatrix raised = raised();
        OracleAnswer answer = onSimplex.minimize(simplexRequest(request, raised));
        OracleAnswer lifted = OracleAnswer.of(repaired(raised, answer.points()))
                .withStopped(answer.stopped())
                .withWork(answer.work());
        return answer.evidence() == Evidence.HEURISTIC
                ? lifted
                : lifted.withLowerBound(answer.lowerBound(), answer.evidence());
    }

    List<double[]> scout(OracleRequest request, Oracle onSimplex) {
        if (kept.length == 0) {
            return List.of();
        }
        SymmetricMatrix raised = raised();
        return repaired(raised, onSimplex.scout(simplexRequest(request, raised)));
    }

    private SymmetricMatrix raised() {
        double largest = Arrays.stream(kept)
                .mapToDouble(i -> Arrays.stream(kept)
                        .filter(j -> !paired[i][j])
                        .mapToDouble(j -> original.get(i, j))
                        .max()
                        .orElseThrow())
                .max()
                .orElseThrow();
        return SymmetricMatrix.of(
                kept.length, (i, j) -> paired[kept[i]][kept[j]] ? largest : original.get(kept[i], kept[j]));
    }

    private OracleRequest simplexRequest(OracleRequest request, SymmetricMatrix raised) {
        OracleRequest inner = request.forSubproblem(QuadraticSubproblem.onSimplex(raised))
                .withListener(request.listener())
                .withWarmStarts(request.warmStarts().stream()
                        .map(point ->
                                Arrays.stream(kept).mapToDouble(j -> point[j]).toArray())
                        .toList());
        return request.cutoff().isPresent() ? inner.withCutoff(request.cutoff().getAsDouble()) : inner;
    }

    private List<double[]> repaired(SymmetricMatrix raised, List<double[]> points) {
        return points.stream()
                .map(point -> repaired(raised, point.clone()))
                .sorted(Comparator.comparingDouble(original::quadraticForm))
                .toList();
    }

    /** Moves each pair's weight to the one of the two with the lower gradient, which cannot raise the value. */
    private double[] repaired(SymmetricMatrix raised, double[] point) {
        double[] full = new double[order];
        for (int i = 0; i < kept.length; i++) {
            for (int j = i + 1; j < kept.length && point[i] > 0; j++) {
                if (point[j] > 0 && paired[kept[i]][kept[j]]) {
                    double[] gradient = raised.times(point);
                    double weight = point[i] + point[j];
                    point[i] = gradient[i] <= gradient[j] ? weight : 0;
                    point[j] = weight - point[i];
                }
            }
            full[kept[i]] = point[i];
        }
        return full;
    }
}
