package org.copos.core.internal.programs.conic;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.copos.api.problem.Block;

/** One entry of a block's matrix, on or above the diagonal: a constant plus the weighted variables. */
record Entry(int block, int row, int column, double constant, SortedMap<Integer, Double> weights) {
    /** Row by row. */
    static List<Entry> of(Block block, int position) {
        List<Entry> entries = new ArrayList<>();
        int[] diagonal = new int[block.order()];
        for (int i = 0; i < block.order(); i++) {
            diagonal[i] = entries.size();
            for (int j = i; j < block.order(); j++) {
                entries.add(new Entry(position, i, j, block.constant().get(i, j), new TreeMap<>()));
            }
        }
        for (int variable : block.variables()) {
            block.coefficients()
                    .get(variable)
                    .forEachNonzero((i, j, value) ->
                            entries.get(diagonal[i] + j - i).weights.put(variable, value));
        }
        return entries;
    }

    /** This entry of Σ bbᵀ. */
    double in(List<double[]> columns) {
        return columns.stream().mapToDouble(b -> b[row] * b[column]).sum();
    }
}
