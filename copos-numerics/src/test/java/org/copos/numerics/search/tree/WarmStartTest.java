package org.copos.numerics.search.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.junit.jupiter.api.Test;

class WarmStartTest {
    private static final int[] PLACES = {1, 0, 0};
    private static final double[][] ENTRIES = {{1, 2}, {2, 3}};

    @Test
    void theWeightsAreSaved() {
        byte[] saved = Encoder.encode(new WarmStart(PLACES, ENTRIES, new double[] {5, 7})::write);
        WarmStart read = WarmStart.read(new Decoder(saved));
        assertEquals(3, read.at(0, 0));
        assertEquals(7, read.weight(0));
    }

    @Test
    void aReleasedOneHasNoWeights() {
        byte[] saved =
                Encoder.encode(out -> out.integers(PLACES).list(List.of(ENTRIES), (row, same) -> same.reals(row)));
        WarmStart read = WarmStart.read(new Decoder(saved));
        assertEquals(2, read.at(0, 1));
        assertEquals(0, read.weight(1));
    }
}
