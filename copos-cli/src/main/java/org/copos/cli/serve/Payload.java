package org.copos.cli.serve;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.copos.api.InvalidInputException;

/** The bytes that follow a request. Large ones wait in a temporary file, so that a queue of requests takes no heap. */
final class Payload {
    private static final int IN_MEMORY = 1 << 18;

    private Payload() {}

    /**
     * Takes so many bytes from the stream.
     *
     * @throws InvalidInputException if they could not be kept; they have been taken all the same
     */
    static InputStream receive(InputStream in, long size) throws IOException {
        byte[] buffer = new byte[(int) Math.min(size, IN_MEMORY)];
        if (size <= IN_MEMORY) {
            fill(in, buffer, buffer.length);
            return new ByteArrayInputStream(buffer);
        }
        FileChannel file = null;
        long left = size;
        try {
            file = FileChannel.open(Files.createTempFile("copos-input", null), READ, WRITE, DELETE_ON_CLOSE);
            while (left > 0) {
                ByteBuffer part = ByteBuffer.wrap(buffer, 0, (int) Math.min(left, IN_MEMORY));
                fill(in, buffer, part.limit());
                left -= part.limit();
                while (part.hasRemaining()) {
                    file.write(part);
                }
            }
            return Channels.newInputStream(file.position(0));
        } catch (IOException e) {
            if (file != null) {
                file.close();
            }
            // If it was the stream that failed, this fails too.
            for (; left > 0; left -= IN_MEMORY) {
                fill(in, buffer, (int) Math.min(left, IN_MEMORY));
            }
            throw new InvalidInputException("the input could not be kept in a temporary file: " + e, e);
        }
    }

    private static void fill(InputStream in, byte[] buffer, int count) throws IOException {
        if (in.readNBytes(buffer, 0, count) < count) {
            throw new EOFException("the input ended within a request");
        }
    }
}
