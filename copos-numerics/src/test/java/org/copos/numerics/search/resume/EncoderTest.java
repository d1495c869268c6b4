package org.copos.numerics.search.resume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EncoderTest {
    @Test
    void warmStartsThatDoNotFitAreLeftOutButOneThatIsWrittenStaysShared() {
        String large = "x".repeat(1000);
        byte[] bytes = Encoder.encode(out -> out.withRoomForWarmStarts(100)
                .list(
                        List.of("small", large, "small", large),
                        (start, same) -> out.warmStart(start, (text, again) -> out.text(text))));
        assertTrue(bytes.length < 100);
        Decoder in = new Decoder(bytes);
        assertEquals(
                Arrays.asList("small", null, "small", null), in.list(same -> in.shared(String.class, Decoder::text)));
    }
}
