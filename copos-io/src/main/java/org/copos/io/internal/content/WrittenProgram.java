package org.copos.io.internal.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.Rational;
import org.copos.api.problem.ExactProgram;
import org.copos.io.internal.scan.Numbers;

/** Helps a reader to state a program in fractions, exactly as it was written. */
public final class WrittenProgram {
    private WrittenProgram() {}

    public static List<Rational> fractions(Numbers numbers) {
        return IntStream.range(0, numbers.size()).mapToObj(numbers::exact).toList();
    }

    /** The entries of a block's matrices, which are listed by variable, with the constant one at −1. */
    public static List<ExactProgram.Entry> entries(Map<Integer, ReadMatrix> matrices) {
        List<ExactProgram.Entry> entries = new ArrayList<>();
        matrices.forEach((variable, matrix) -> {
            if (matrix.precision() == ReadMatrix.Precision.BINARY) {
                matrix.rounded()
                        .forEachNonzero((i, j, value) ->
                                entries.add(new ExactProgram.Entry(variable, i, j, Rational.ofBinary(value))));
                return;
            }
            // A written entry may be too small for a double, so the zeros of the rounded matrix tell nothing.
            for (int i = 0; i < matrix.exact().order(); i++) {
                for (int j = i; j < matrix.exact().order(); j++) {
                    Rational value = matrix.exact().get(i, j);
                    if (value.signum() != 0) {
                        entries.add(new ExactProgram.Entry(variable, i, j, value));
                    }
                }
            }
        });
        return entries;
    }

    /** a·x = bound, or a·x ≤ bound. */
    public static ExactProgram.Row row(List<Rational> a, Rational bound, boolean equal) {
        Map<Integer, Rational> coefficients = new HashMap<>();
        IntStream.range(0, a.size()).filter(i -> a.get(i).signum() != 0).forEach(i -> coefficients.put(i, a.get(i)));
        return new ExactProgram.Row(Optional.of(bound).filter(end -> equal), coefficients, Optional.of(bound));
    }
}
