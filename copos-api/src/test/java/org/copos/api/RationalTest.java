package org.copos.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RationalTest {
    @Test
    void textIsTakenAsWritten() {
        assertEquals(Rational.of(1, 10), Rational.parse("0.1"));
        assertEquals(Rational.of(-3, 2), Rational.parse("6/-4"));
        assertEquals("9007199254740993", Rational.parse("9007199254740993").toString());
        assertEquals(Rational.of(1, 2), Rational.of(1, 3).add(Rational.of(1, 6)));
        for (String bad : List.of("1/0", "x", "1e999999999", "")) {
            assertThrows(InvalidInputException.class, () -> Rational.parse(bad), bad);
        }
    }

    @Test
    void conversionsAgreeWithTheJdk() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double value = i == 0 ? Double.MIN_VALUE : Double.longBitsToDouble(random.nextLong());
            if (Double.isFinite(value)) {
                assertEquals(Rational.of(new BigDecimal(value)), Rational.ofBinary(value));
                assertEquals(value, Rational.ofBinary(value).doubleValue());
            }
            String text = random.nextLong() + "." + random.nextInt(1000) + "e" + (random.nextInt(500) - 280);
            assertEquals(Double.parseDouble(text), Rational.parse(text).doubleValue(), text);
        }
    }

    @Test
    void anExactMatrixKeepsEveryEntry() {
        ExactMatrix hilbert = ExactMatrix.of(5, (i, j) -> Rational.of(i + 1, 7 * j + 1));
        for (int j = 0; j < 5; j++) {
            for (int i = 0; i <= j; i++) {
                assertEquals(Rational.of(i + 1, 7 * j + 1), hilbert.get(j, i));
                assertEquals((i + 1.0) / (7 * j + 1), hilbert.rounded().get(j, i));
            }
        }
    }
}
