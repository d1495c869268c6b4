package org.copos.io.internal.content;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.QuadraticProgram;

/** Makes a program in binary variables of a matrix or a graph. */
public final class BinaryPrograms {
    private BinaryPrograms() {}

    public static QuadraticContent of(Content content, Reading reading) {
        boolean cut = reading.aimsAt(Choices.Goal.MAX_CUT);
        QuadraticProgram.Builder program;
        if (cut && content instanceof GraphContent read) {
            int order = read.graph().vertices();
            program = maxCut(
                            SymmetricMatrix.of(
                                    order, (i, j) -> i != j && read.graph().joins(i, j) ? 1 : 0),
                            reading)
                    .names(read.labels());
        } else if (content instanceof MatrixContent read) {
            MatrixContent.Beside beside = read.beside();
            if (beside.cone().isPresent() || beside.on().isPresent() || (cut && !beside.isDispensable())) {
                throw new InvalidInputException(
                        cut ? "a graph can have no cone and no linear term" : "binary variables can have no cone");
            }
            SymmetricMatrix matrix = read.matrix().rounded();
            program =
                    (cut ? maxCut(matrix, reading) : qubo(matrix, beside.linearTerm(), reading)).names(beside.labels());
        } else {
            throw new InvalidInputException(
                    "it holds neither one matrix nor a list of " + (cut ? "edges" : "triplets"));
        }
        return new QuadraticContent(reading.origin(content.origin()), program.build());
    }

    private static QuadraticProgram.Builder qubo(SymmetricMatrix form, List<Rational> linear, Reading reading) {
        QuadraticProgram.Builder program = binary(form, reading.aimsAt(Choices.Goal.BINARY_MAXIMUM));
        return linear.isEmpty()
                ? program
                : program.linear(
                        linear.stream().mapToDouble(Rational::doubleValue).toArray());
    }

    /** The cut is Σ w_ij (x_i + x_j − 2 x_i x_j) over the edges. */
    private static QuadraticProgram.Builder maxCut(SymmetricMatrix weights, Reading reading) {
        int order = weights.order();
        SymmetricMatrix.SparseBuilder form = SymmetricMatrix.sparse(order);
        double[] degree = new double[order];
        double[] absoluteDegree = new double[order];
        weights.forEachNonzero((i, j, weight) -> {
            if (i == j) {
                reading.warn("loops, and the diagonal of an adjacency matrix, are ignored: no cut crosses them");
                return;
            }
            form.add(i, j, -weight);
            for (int end : new int[] {i, j}) {
                degree[end] += weight;
                absoluteDegree[end] += Math.abs(weight);
            }
        });
        // x and 1 − x are the same cut, so one vertex stays on side 0. That halves the search.
        int heaviest =
                IntStream.range(0, order).reduce(0, (best, i) -> absoluteDegree[i] > absoluteDegree[best] ? i : best);
        double[] upper = new double[order];
        Arrays.setAll(upper, i -> i == heaviest ? 0 : 1);
        return binary(form.build(), true).linear(degree).upper(upper);
    }

    private static QuadraticProgram.Builder binary(SymmetricMatrix form, boolean maximizes) {
        return (maximizes ? QuadraticProgram.maximize(form) : QuadraticProgram.minimize(form))
                .bounds(0, 1)
                .binary(IntStream.range(0, form.order()).toArray());
    }
}
