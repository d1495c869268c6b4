package org.copos.core.internal.matrices.exact;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.check.rules.Form;

/** Splits a matrix into the sets of rows that certain entries connect. */
public final class Components {
    private Components() {}

    /**
     * The components among the rows with a positive diagonal, the smallest first. Some are missing if the signal is
     * raised.
     *
     * @param connects whether an entry with this sign joins its row and column
     */
    public static List<int[]> of(ExactMatrix matrix, IntPredicate connects, StopSignal stop) {
        return of(new Form(matrix, Rational.ZERO), connects, stop);
    }

    static List<int[]> of(Form matrix, IntPredicate connects, StopSignal stop) {
        BitSet unseen = new BitSet();
        IntStream.range(0, matrix.order()).filter(i -> matrix.sign(i, i) > 0).forEach(unseen::set);
        List<int[]> components = new ArrayList<>();
        while (!unseen.isEmpty()) {
            List<Integer> rows = new ArrayList<>(List.of(unseen.nextSetBit(0)));
            unseen.clear(rows.get(0));
            for (int k = 0; k < rows.size(); k++) {
                if (stop.isRaised()) {
                    return components;
                }
                for (int j = unseen.nextSetBit(0); j >= 0; j = unseen.nextSetBit(j + 1)) {
                    if (connects.test(matrix.sign(rows.get(k), j))) {
                        unseen.clear(j);
                        rows.add(j);
                    }
                }
            }
            components.add(rows.stream().mapToInt(Integer::intValue).sorted().toArray());
        }
        components.sort((a, b) -> Integer.compare(a.length, b.length));
        return components;
    }
}
