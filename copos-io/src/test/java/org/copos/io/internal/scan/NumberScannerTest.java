package org.copos.io.internal.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.copos.api.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberScannerTest {
    private final NumberScanner scanner = new NumberScanner();

    private void check(String text) {
        assertTrue(scanner.parse(text), text);
        assertEquals(Double.parseDouble(text), scanner.value(), 0, text);
        Numbers numbers = new Numbers(0, true);
        numbers.add(scanner);
        assertEquals(Rational.of(new BigDecimal(text)), numbers.exact(0), text);
    }

    @Test
    void agreesWithTheJdkOnRandomDecimals() {
        Random random = new Random(1);
        for (int i = 0; i < 30_000; i++) {
            String digits = new BigInteger(1 + random.nextInt(75), random).toString();
            int point = random.nextInt(digits.length() + 1);
            int range = random.nextBoolean() ? 25 : 285;
            check((i % 2 == 0 ? "-" : "") + digits.substring(0, point) + "." + digits.substring(point) + "e"
                    + (random.nextInt(2 * range) - range));
        }
    }

    @Test
    void roundsCorrectlyNextToTheMidpointOfTwoDoubles() {
        Random random = new Random(2);
        for (int i = 0; i < 10_000; i++) {
            double low = Math.scalb(
                    1 + random.nextDouble(), i % 2 == 0 ? 50 + random.nextInt(13) : random.nextInt(400) - 200);
            BigDecimal middle = new BigDecimal(low).add(new BigDecimal(Math.ulp(low) / 2));
            check(middle.round(new MathContext(19, RoundingMode.UP)).toString());
            check(middle.round(new MathContext(19, RoundingMode.DOWN)).toString());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-0.0",
                "0e99",
                "9007199254740993",
                "9999999999999999999",
                "18446744073709551616",
                "1.7976931348623157e308",
                "4.9e-324",
                "1e-400",
                "0.000000000000000000000000123",
                "1.9999999999999999",
                "1e23",
                "+5.",
                ".5",
                "007"
            })
    void readsEdgeCases(String text) {
        check(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                ".",
                "1e",
                "1e+",
                "e5",
                "1.2.3",
                "1f",
                "1d",
                "0x10",
                "NaN",
                "1e4001",
                "1e-4001",
                "1/0",
                "1/2/3",
                "1/",
                "--1",
                "1_0",
                "1/0e-400"
            })
    void refusesWhatIsNoNumber(String text) {
        assertFalse(scanner.parse(text));
    }
}
