package org.copos.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
    @ParameterizedTest
    @CsvSource({
        "-30.694, 4.2, false, -40 -30 -20 -10 0 10",
        "0, 0.11, false, 0 0.05 0.1 0.15",
        "0, 2, true, 0 1 2",
        "0, 0, false, 0 1"
    })
    void ticksAreRound(double low, double high, boolean whole, String ticks) {
        assertEquals(
                ticks,
                Axis.covering(low, high, whole).ticks().stream()
                        .map(tick -> tick.stripTrailingZeros().toPlainString())
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource({"-1.7e308, 1.7e308", "1, 1.0000000000000002", "0, 4.9e-324"})
    void anyRangeIsCoveredByAFewTicks(double low, double high) {
        Axis axis = Axis.covering(low, high, false);
        assertTrue(axis.ticks().size() <= 7 && axis.share(low) >= 0 && axis.share(high) <= 1, axis::toString);
    }
}
