package org.copos.oracle.bnb;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;

/** Seeded matrices, most of them awkward in some way. */
enum Family {
    UNIFORM,
    UNIT_DIAGONAL,
    TIES,
    GRAPH,
    WEIGHTED_GRAPH,
    LOW_RANK,
    LOW_RANK_PLUS_NONNEGATIVE,
    NEARLY_CONVEX,
    CONVEX,
    BADLY_SCALED,
    REPEATED_ROWS,
    HORN_BLOCKS,
    NEAR_TIES;

    SymmetricMatrix draw(int order, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] scales = random.doubles(order, 0.5, 2).toArray();
        return switch (this) {
            case UNIFORM -> SymmetricMatrix.of(order, (i, j) -> random.nextDouble(-1, 1));
            case UNIT_DIAGONAL -> SymmetricMatrix.of(order, (i, j) -> i == j ? 1 : random.nextDouble(-1, 1));
            case TIES -> SymmetricMatrix.of(order, (i, j) -> i == j ? random.nextInt(1, 3) : random.nextInt(-1, 2));
            case GRAPH -> SymmetricMatrix.of(order, (i, j) -> i != j && random.nextDouble() < 0.7 ? -1 : 2.5);
            case WEIGHTED_GRAPH -> plus(GRAPH.draw(order, ~seed), (i, j) -> i == j ? -scales[i] : 0);
            case LOW_RANK -> gram(order, 1 + order / 4, random);
            case LOW_RANK_PLUS_NONNEGATIVE ->
                plus(LOW_RANK.draw(order, ~seed), (i, j) -> i != j && random.nextInt(4) == 0 ? random.nextDouble() : 0);
            case NEARLY_CONVEX -> plus(gram(order, order, random), (i, j) -> i == j ? 0 : 0.3 * random.nextDouble());
            case CONVEX -> gram(order, order, random);
            case BADLY_SCALED -> {
                SymmetricMatrix plain = UNIT_DIAGONAL.draw(order, ~seed);
                yield SymmetricMatrix.of(order, (i, j) -> plain.get(i, j) * Math.pow(scales[i] * scales[j], 8));
            }
            case REPEATED_ROWS ->
                UNIT_DIAGONAL
                        .draw(order, ~seed)
                        .submatrix(random.ints(order, 0, order).toArray());
            case HORN_BLOCKS ->
                SymmetricMatrix.of(order, (i, j) -> {
                    double horn = j - i == 1 || j - i == 4 ? -1 : 1;
                    return i / 5 == j / 5 ? horn * scales[i] * scales[j] : Math.max(0, random.nextDouble(-1, 1));
                });
            case NEAR_TIES -> {
                double noise = Math.pow(10, -random.nextInt(6, 16));
                Family base = List.of(TIES, GRAPH, LOW_RANK, REPEATED_ROWS, HORN_BLOCKS)
                        .get(random.nextInt(5));
                yield plus(base.draw(order, ~seed), (i, j) -> noise * random.nextDouble(-1, 1));
            }
        };
    }

    private static SymmetricMatrix plus(SymmetricMatrix matrix, SymmetricMatrix.Entries more) {
        return SymmetricMatrix.of(matrix.order(), (i, j) -> matrix.get(i, j) + more.at(i, j));
    }

    private static SymmetricMatrix gram(int order, int rank, SplittableRandom random) {
        double[][] factor = new double[order][rank];
        for (double[] row : factor) {
            Arrays.setAll(row, k -> random.nextGaussian());
        }
        return SymmetricMatrix.of(order, (i, j) -> Vectors.dot(factor[i], factor[j]) / rank);
    }
}
