package org.copos.frontend.checkpoint;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The text of an unfinished proof, in a file beside the checkpoint that only grows: each piece after its length. What
 * lies beyond the length that the checkpoint records was written after the last save, and is overwritten.
 *
 * <p>A length takes 4 bytes, and a piece is a gzip member of the proof.
 */
final class ProofPieces implements Closeable {
    private final Path file;
    private final CRC32C checksum = new CRC32C();
    private long length;
    private @Nullable RandomAccessFile access;

    ProofPieces(Path file) {
        this.file = file;
    }

    /** Takes up a file of which a checkpoint relies on so much, and tells whether that much is intact. */
    boolean resume(long recorded, int recordedChecksum) throws IOException {
        if (recorded > 0 && Files.isRegularFile(file) && Files.size(file) >= recorded) {
            try (InputStream in = new FileInputStream(file.toFile())) {
                for (; length < recorded; length = Math.min(recorded, length + (1 << 20))) {
                    checksum.update(in.readNBytes((int) Math.min(1 << 20, recorded - length)));
                }
            }
        }
        return length == recorded && checksum() == recordedChecksum;
    }

    Path file() {
        return file;
    }

    long length() {
        return length;
    }

    int checksum() {
        return (int) checksum.getValue();
    }

    long append(byte[] piece) throws IOException {
        byte[] entry = ByteBuffer.allocate(Integer.BYTES + piece.length)
                .putInt(piece.length)
                .put(piece)
                .array();
        long place = length;
        at(place).write(entry);
        checksum.update(entry);
        length += entry.length;
        return place;
    }

    byte[] read(long place) throws IOException {
        RandomAccessFile in = at(place);
        byte[] piece = new byte[in.readInt()];
        in.readFully(piece);
        return piece;
    }

    void sync() throws IOException {
        if (access != null) {
            access.getFD().sync();
        }
    }

    @Override
    public void close() throws IOException {
        if (access != null) {
            access.close();
        }
    }

    private RandomAccessFile at(long place) throws IOException {
        if (access == null) {
            access = new RandomAccessFile(file.toFile(), "rw");
            access.setLength(length);
        }
        access.seek(place);
        return access;
    }
}
