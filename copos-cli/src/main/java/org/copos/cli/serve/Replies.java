package org.copos.cli.serve;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.copos.io.Json;

/** The worker's output: whole lines of JSON, from any thread. Lines wait for a flush, which saves a stack much time. */
final class Replies {
    private final OutputStream out;
    private volatile boolean broken;

    Replies(OutputStream out) {
        this.out = new BufferedOutputStream(out, 1 << 16);
    }

    /** Writes an object, given as its names and values in turn. */
    void send(Object... namesAndValues) {
        Map<Object, Object> message = new LinkedHashMap<>();
        for (int k = 0; k < namesAndValues.length; k += 2) {
            message.put(namesAndValues[k], namesAndValues[k + 1]);
        }
        byte[] line = (Json.write(message) + "\n").getBytes(StandardCharsets.US_ASCII);
        try {
            // The stream is synchronized, so one write is one whole line.
            out.write(line);
        } catch (IOException e) {
            broken = true;
        }
    }

    void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            broken = true;
        }
    }

    /** Whether nobody is listening any more. */
    boolean isBroken() {
        return broken;
    }
}
