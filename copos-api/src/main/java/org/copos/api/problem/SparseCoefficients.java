package org.copos.api.problem;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;

/** The matrices A_1 … A_m of a block, of which only those that were given take memory. */
final class SparseCoefficients extends AbstractList<SymmetricMatrix> implements RandomAccess {
    private final int size;
    private final SymmetricMatrix zero;
    final int[] variables;

    /** Those variables whose matrices are not zero. */
    final int[] effective;

    final List<SymmetricMatrix> matrices;

    SparseCoefficients(int order, int size, Map<Integer, SymmetricMatrix> given) {
        given.forEach((variable, matrix) -> {
            if (variable < 0 || variable >= size) {
                throw new InvalidInputException(
                        "a block lists variable " + variable + ", but they count from 0 to " + (size - 1));
            }
            if (matrix.order() != order) {
                throw new InvalidInputException(
                        "A" + (variable + 1) + " has order " + matrix.order() + ", but A0 has order " + order);
            }
        });
        this.size = size;
        zero = SymmetricMatrix.zero(order);
        variables = given.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
        matrices = IntStream.of(variables)
                .mapToObj(variable -> Objects.requireNonNull(given.get(variable)))
                .toList();
        effective = IntStream.range(0, variables.length)
                .filter(k -> matrices.get(k).maxAbs() > 0)
                .map(k -> variables[k])
                .toArray();
    }

    int order() {
        return zero.order();
    }

    @Override
    public SymmetricMatrix get(int variable) {
        Objects.checkIndex(variable, size);
        int place = variables.length == size ? variable : Arrays.binarySearch(variables, variable);
        return place >= 0 ? matrices.get(place) : zero;
    }

    @Override
    public int size() {
        return size;
    }
}
