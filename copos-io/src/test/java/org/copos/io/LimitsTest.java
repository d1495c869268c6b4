package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
    /** The start, then the filler for ever: a reader that does not stop by itself never returns. */
    private static Runnable endless(String start, String filler) {
        InputStream in = new InputStream() {
            private long position;

            @Override
            public int read() {
                long index = position++ - start.length();
                return index < 0 ? start.charAt((int) position - 1) : filler.charAt((int) (index % filler.length()));
            }
        };
        return () -> Inputs.read(in, "endless", ReadOptions.defaults());
    }

    @Test
    void refusesFromTheHeader() {
        assertRefused("beyond the limit of 50000", "p edge 2000000000 0\n");
        assertRefused("-Xmx", "p edge 50000 0\n");
        assertRefused("-Xmx", EntryListsTest.BANNER + "array real general\n50000 50000\n");
        assertRefused("-Xmx", "1\n1\n50000\n1\n1 1 1 1 1\n");
        assertRefused("-Xmx", "{\"order\": 50000, \"base\": 0, \"rows\": [], \"columns\": [], \"values\": []}");
        assertRefused("-Xmx", () -> read(Samples.npy("<f8", "(50000, 50000)", 0), ReadOptions.defaults()));
    }

    @Test
    void refusesFromTheFirstRow() {
        assertRefused("-Xmx", endless("", "1 ".repeat(40_000) + "\n"));
        assertRefused("-Xmx", endless("[", "1 ".repeat(40_000) + ";"));
        assertRefused("-Xmx", endless("{\"Q\": [", "[" + "1,".repeat(40_000) + "1],"));
    }

    @Test
    void stopsOnInputWithoutEnd() {
        assertRefused("neither text", endless("", "\0"));
        assertRefused("not square", endless("", "1 2\n"));
        assertRefused("not square", endless("[", "1 2;"));
        assertRefused("line is longer", endless("", "1"));
        assertRefused("blank lines", endless("1\n", " ".repeat(99) + "\n"));
        assertRefused("blank lines", endless("1\n", ",".repeat(99) + "\n"));
        assertRefused("blank space", endless("{\"Q\":", " "));
        assertRefused("nesting", endless("{\"Q\":", "["));
    }

    @Test
    void limitsDigitsAndExponents() {
        assertEquals(1.0 / 3, Samples.matrix("0." + "3".repeat(4999)).matrix().get(0, 0));
        assertRefused("5000 digits", "0." + "3".repeat(5000));
        assertRefused("exponent", "{\"Q\": 1e-999999999}");
    }
}
