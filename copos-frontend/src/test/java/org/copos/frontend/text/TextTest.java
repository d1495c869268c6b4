package org.copos.frontend.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @Test
    void roundingAgreesWithBigDecimal() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            double value = trial % 2 == 0
                    ? Double.longBitsToDouble(random.nextLong())
                    : Double.parseDouble(random.nextInt(-1000, 1000) + "e" + random.nextInt(-9, 12));
            int digits = 1 + random.nextInt(10);
            for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.FLOOR, RoundingMode.CEILING)) {
                if (Double.isFinite(value)) {
                    BigDecimal expected = BigDecimal.valueOf(value).round(new MathContext(digits, mode));
                    assertEquals(
                            0,
                            expected.compareTo(new BigDecimal(Text.rounded(value, digits, mode))),
                            () -> value + " " + digits);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-0.0, 0",
        "1200, 1200",
        "-0.00012, -0.00012",
        "0.000012, 1.2e-5",
        "1e10, 1e10",
        "0.99999999999, 1",
        "31.25, 31.25"
    })
    void onlyVerySmallAndLargeNumbersHaveAnExponent(double value, String text) {
        assertEquals(text, Text.number(value));
    }
}
