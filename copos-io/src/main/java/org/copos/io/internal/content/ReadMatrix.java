package org.copos.io.internal.content;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.SymmetricMatrix;
import org.copos.io.internal.scan.NumberText;

/** A symmetric matrix, and how its exact entries relate to its doubles. */
public record ReadMatrix(ExactMatrix exact, Precision precision) {
    /** What is known of the entries. */
    public enum Precision {
        /** The entries are the doubles. */
        BINARY,
        /** The entries are decimals or fractions. */
        WRITTEN,
        /** Only the doubles were kept. */
        ROUNDED
    }

    public static ReadMatrix binary(SymmetricMatrix matrix) {
        return new ReadMatrix(ExactMatrix.of(matrix), Precision.BINARY);
    }

    public static ReadMatrix written(ExactMatrix matrix) {
        return new ReadMatrix(matrix, Precision.WRITTEN);
    }

    static ReadMatrix roundedOnly(SymmetricMatrix matrix) {
        return new ReadMatrix(ExactMatrix.of(matrix), Precision.ROUNDED);
    }

    public SymmetricMatrix rounded() {
        return exact.rounded();
    }

    /** An entry: as it was written if that is known, and otherwise its double. */
    public String text(int row, int column) {
        return precision == Precision.WRITTEN
                ? NumberText.of(exact.get(row, column))
                : NumberText.of(rounded().get(row, column));
    }

    /** The most significant digits of any entry, or 0 if all are whole or one is a fraction with no decimal form. */
    public int decimalDigits() {
        int digits = 0;
        boolean whole = true;
        for (int i = 0; i < exact.order() && precision == Precision.WRITTEN; i++) {
            for (int j = i; j < exact.order(); j++) {
                Rational entry = exact.get(i, j);
                String text = NumberText.of(entry);
                if (text.contains("/")) {
                    return 0;
                }
                whole &= entry.denominator().equals(BigInteger.ONE);
                digits = Math.max(
                        digits, new BigDecimal(text).stripTrailingZeros().precision());
            }
        }
        return whole ? 0 : digits;
    }
}
