package org.copos.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.ConicProgram;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;

/** Minimise an affine cost of so many unknowns, subject to constraints: a model as it stood at one moment. */
record Problem(int unknowns, Affine cost, List<Constraint> constraints) {
    /** Those whose entries are the program's rows, in order. */
    List<Constraint> linear() {
        return constraints.stream().filter(Constraint::isLinear).toList();
    }

    /** Those that are the program's blocks, in order. */
    List<Constraint> conic() {
        return constraints.stream().filter(constraint -> !constraint.isLinear()).toList();
    }

    /** The same in matrices, without the cost's constant. */
    ConicProgram program() {
        double[] weights = new double[unknowns];
        cost.weightsByUnknown().forEach((unknown, weight) -> weights[unknown] = weight);
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(weights);
        List<Constraint> conic = conic();
        Set<Integer> completelyPositive = new HashSet<>();
        for (int k = 0; k < conic.size(); k++) {
            builder.subjectTo(block(conic.get(k)));
            if (conic.get(k).kind == Constraint.Kind.COMPLETELY_POSITIVE) {
                completelyPositive.add(k);
            }
        }
        for (Constraint constraint : linear()) {
            for (Constraint.Entry entry : constraint.entries()) {
                double upper = 0 - entry.value().constant;
                double lower = constraint.kind == Constraint.Kind.ZERO ? upper : Double.NEGATIVE_INFINITY;
                builder.subjectTo(
                        LinearConstraint.between(lower, unknowns, entry.value().weightsByUnknown(), upper));
            }
        }
        return new ConicProgram(builder.build(), completelyPositive);
    }

    private Block block(Constraint constraint) {
        int order = constraint.cone().dimension();
        SymmetricMatrix.SparseBuilder constant = SymmetricMatrix.sparse(order);
        Map<Integer, SymmetricMatrix.SparseBuilder> builders = new HashMap<>();
        for (Constraint.Entry entry : constraint.entries()) {
            Affine value = entry.value();
            if (value.constant != 0) {
                constant.add(entry.row(), entry.column(), value.constant);
            }
            for (int k = 0; k < value.unknowns.length; k++) {
                builders.computeIfAbsent(value.unknowns[k], unknown -> SymmetricMatrix.sparse(order))
                        .add(entry.row(), entry.column(), value.weights[k]);
            }
        }
        Map<Integer, SymmetricMatrix> coefficients = new HashMap<>();
        builders.forEach((unknown, builder) -> coefficients.put(unknown, stored(builder.build())));
        return Block.of(stored(constant.build()), unknowns, coefficients, constraint.cone());
    }

    /** A matrix that is more than half full is smaller and faster when dense. */
    private static SymmetricMatrix stored(SymmetricMatrix sparse) {
        int[] nonzeros = {0};
        sparse.forEachNonzero((i, j, value) -> nonzeros[0]++);
        return nonzeros[0] > Triangle.size(sparse.order()) / 2
                ? SymmetricMatrix.ofUpperRows(sparse.order(), sparse::copyRow)
                : sparse;
    }
}
