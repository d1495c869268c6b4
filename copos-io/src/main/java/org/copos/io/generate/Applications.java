package org.copos.io.generate;

import java.util.ArrayList;
import java.util.List;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.io.internal.content.Negation;
import org.copos.io.internal.scan.Limits;

/** Copositive programs from graph theory and control. */
public final class Applications {
    /** About what one sparse matrix of a few entries takes. */
    private static final double MATRIX_BYTES = 200;

    private Applications() {}

    /** Minimise λ subject to λI + Σ y_ij E_ij − E copositive, with a free y_ij for each edge. The optimum is α(G). */
    public static CopositiveProgram stabilityNumber(Graph graph) {
        int order = graph.vertices();
        Limits.requireHeap(MATRIX_BYTES * (double) graph.edges(), "this program");
        List<SymmetricMatrix> coefficients = new ArrayList<>(List.of(SymmetricMatrix.identity(order)));
        for (int i = 0; i < order; i++) {
            for (int j = i + 1; j < order; j++) {
                if (graph.joins(i, j)) {
                    coefficients.add(new Form(order).add(2, i, j).matrix());
                }
            }
        }
        double[] cost = new double[coefficients.size()];
        cost[0] = 1;
        return CopositiveProgram.minimize(cost)
                .subjectTo(Block.of(SymmetricMatrix.of(order, (i, j) -> -1), coefficients))
                .build();
    }

    /**
     * Minimise the trace of P subject to P − I and each −(A_kᵀP + PA_k) − I copositive. The variables are the upper
     * triangle of P, row by row. Each mode A_k has about four positive entries a row off its diagonal, and its columns
     * add up to less than 0. So I plus a large multiple of E is feasible, though I alone seldom is.
     */
    public static CopositiveProgram lyapunov(int order, int modes, long seed) {
        int variables = (int) (Limits.order(order) * (order + 1L) / 2);
        if (modes < 1) {
            throw new InvalidInputException("the number of modes must be at least 1, not " + modes);
        }
        Limits.requireHeap((MATRIX_BYTES + 64.0 * order) * variables * (modes + 1.0), "this program");
        Draws draws = new Draws(seed);
        double[] trace = new double[variables];
        List<SymmetricMatrix> basis = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            trace[basis.size()] = 1;
            for (int j = i; j < order; j++) {
                basis.add(SymmetricMatrix.sparse(order).add(i, j, 1).build());
            }
        }
        SymmetricMatrix margin = Negation.of(SymmetricMatrix.identity(order));
        CopositiveProgram.Builder program = CopositiveProgram.minimize(trace).subjectTo(Block.of(margin, basis));
        for (int k = 0; k < modes; k++) {
            double[][] mode = mode(order, draws);
            program.subjectTo(Block.of(
                    margin, basis.stream().map(unit -> decay(unit, mode)).toList()));
        }
        return program.build();
    }

    /** Entries are multiples of 1/16, so that every sum is exact. */
    private static double[][] mode(int order, Draws draws) {
        double[][] mode = new double[order][order];
        double[] columnSums = new double[order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                mode[i][j] = i == j || draws.integer(1, order) > 4 ? 0 : draws.integer(1, 16) / 16.0;
                columnSums[j] += mode[i][j];
            }
        }
        for (int i = 0; i < order; i++) {
            mode[i][i] = -columnSums[i] - draws.integer(1, 4) / 16.0;
        }
        return mode;
    }

    /** −(AᵀP + PA), whose form is −2 xᵀPAx. */
    private static SymmetricMatrix decay(SymmetricMatrix matrix, double[][] mode) {
        Form decay = new Form(matrix.order());
        matrix.forEachNonzero((i, j, value) -> {
            decay.add(-2 * value, i, mode[j]);
            if (i != j) {
                decay.add(-2 * value, j, mode[i]);
            }
        });
        return decay.matrix();
    }
}
