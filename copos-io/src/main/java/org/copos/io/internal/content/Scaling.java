package org.copos.io.internal.content;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.copos.api.InvalidInputException;
import org.copos.api.Rational;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Numbers;

/** Brings a matrix into the range of doubles. */
final class Scaling {
    private Scaling() {}

    /** These entries, or if one overflows all of them divided by the power of ten that brings the largest near 1. */
    static List<Numbers> withinDoubles(List<Numbers> rows, Reading reading) {
        int bits = 0;
        for (Numbers row : rows) {
            for (int j = 0; row.exactParts().hasSpellings() && j < row.size(); j++) {
                if (row.overflows(j)) {
                    Rational entry = row.exact(j);
                    bits = Math.max(
                            bits,
                            entry.numerator().bitLength() - entry.denominator().bitLength());
                }
            }
        }
        if (bits == 0) {
            return rows;
        }
        if (!reading.mayScale()) {
            throw new InvalidInputException("an entry is " + Limits.TOO_LARGE);
        }
        int exponent = (int) (bits * Math.log10(2));
        reading.warn("the entries are too large for doubles, so the answer is for the matrix divided by 1e" + exponent);
        Rational divisor = Rational.of(BigInteger.TEN.pow(exponent));
        List<Numbers> scaled = new ArrayList<>();
        for (Numbers row : rows) {
            Numbers copy = reading.newNumbers(row.size());
            for (int j = 0; j < row.size(); j++) {
                if (Double.isFinite(row.get(j)) || row.overflows(j)) {
                    copy.add(row.exact(j).divide(divisor));
                } else {
                    copy.add(row.get(j));
                }
            }
            scaled.add(copy);
        }
        return scaled;
    }
}
