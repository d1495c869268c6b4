package org.copos.core.internal.matrices.exact;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Compresses lines into gzip members, which make a gzip file when they are joined. Threads may share it. */
final class Pieces {
    private static final int PIECE_BYTES = 1 << 20;

    private final Consumer<byte[]> taker;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private @Nullable OutputStream member;

    Pieces(Consumer<byte[]> taker) {
        this.taker = taker;
    }

    synchronized void add(Lines lines) {
        try {
            if (!lines.isEmpty()) {
                member = member == null ? new FastGzip(bytes) : member;
                lines.writeTo(member);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (bytes.size() >= PIECE_BYTES) {
            cut();
        }
    }

    /** The bytes of the next piece so far. */
    synchronized int size() {
        return bytes.size();
    }

    /** Hands over the lines that were added since the last piece, if there are any. */
    synchronized void cut() {
        if (member != null) {
            try {
                member.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            member = null;
            byte[] piece = bytes.toByteArray();
            bytes.reset();
            taker.accept(piece);
        }
    }

    /** The default level would take longer than the search. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream output) throws IOException {
            super(output, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
