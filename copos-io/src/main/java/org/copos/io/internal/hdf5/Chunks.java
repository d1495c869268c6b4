package org.copos.io.internal.hdf5;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.copos.io.internal.scan.Bytes;

/** Puts a dataset together from its chunks. Where none was written it is zero. */
final class Chunks {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int MAX_CHUNK_BYTES = 1 << 30;

    private final HdfFile file;
    private final int[] shape;
    private final int[] chunk;
    private final int size;
    private final int chunkBytes;
    private final List<Integer> filters = new ArrayList<>();
    private final Bytes array;

    /** The lengths of a chunk are stored at {@code lengths}, and the filters at {@code pipeline} unless that is −1. */
    Chunks(HdfFile file, int[] shape, int size, long lengths, long pipeline) throws IOException {
        this.file = file;
        this.shape = shape.clone();
        this.size = size;
        chunk = new int[shape.length];
        double inChunk = size;
        double inArray = size;
        for (int k = 0; k < shape.length; k++) {
            chunk[k] = (int) file.bytes.number(lengths + 4L * k, 4);
            inChunk *= Math.max(0, chunk[k]);
            inArray *= shape[k];
        }
        if (shape.length == 0 || inChunk < 1 || inChunk > MAX_CHUNK_BYTES) {
            throw HdfFile.damaged("the size of a chunk");
        }
        chunkBytes = (int) inChunk;
        if (pipeline >= 0) {
            readFilters(pipeline);
        }
        file.unpack(inArray);
        array = Bytes.zeros((long) inArray);
    }

    Bytes array() {
        return array;
    }

    private void readFilters(long pipeline) throws IOException {
        Bytes bytes = file.bytes;
        boolean padded = bytes.number(pipeline, 1) == 1;
        long at = pipeline + (padded ? 8 : 2);
        while (filters.size() < bytes.number(pipeline + 1, 1)) {
            int filter = (int) bytes.number(at, 2);
            if (filter < DEFLATE || filter > FLETCHER) {
                throw HdfFile.unsupported("the filter " + filter);
            }
            filters.add(filter);
            long values = bytes.number(at + (padded ? 6 : 4), 2);
            at += padded ? 8 + bytes.number(at + 2, 2) + 4 * (values + values % 2) : 6 + 4 * values;
        }
    }

    /** The key holds the stored size, a mask of the filters that were skipped, and the chunk's corner. */
    void add(long key, long position) throws IOException {
        file.unpack(chunkBytes);
        byte[] data = file.bytes.get(position, Math.min(file.bytes.number(key, 4), 2L * chunkBytes + 256));
        long skipped = file.bytes.number(key + 4, 4);
        for (int k = filters.size() - 1; k >= 0; k--) {
            if ((skipped >> k & 1) == 0) {
                data = filters.get(k) == DEFLATE
                        ? inflated(data)
                        : filters.get(k) == SHUFFLE ? unshuffled(data) : checked(data);
            }
        }
        long[] corner = new long[shape.length];
        for (int k = 0; k < corner.length; k++) {
            corner[k] = file.bytes.number(key + 8 + 8L * k, 8);
            if (corner[k] < 0 || corner[k] >= shape[k] || corner[k] % chunk[k] != 0 || data.length != chunkBytes) {
                throw HdfFile.damaged("a chunk");
            }
        }
        place(data, corner, 0, 0, 0);
    }

    /** Copies what lies within the dataset. The indices on the earlier axes come flattened. */
    private void place(byte[] data, long[] corner, int axis, int inChunk, long inArray) throws IOException {
        int length = (int) Math.min(chunk[axis], shape[axis] - corner[axis]);
        int from = inChunk * chunk[axis];
        long to = inArray * shape[axis] + corner[axis];
        if (axis == shape.length - 1) {
            array.put(to * size, data, from * size, length * size);
            return;
        }
        for (int k = 0; k < length; k++) {
            place(data, corner, axis + 1, from + k, to + k);
        }
    }

    private byte[] inflated(byte[] data) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(data))) {
            // Room for a checksum, and one more byte so that the stream's own is reached.
            return in.readNBytes(chunkBytes + 5);
        }
    }

    private byte[] unshuffled(byte[] data) {
        byte[] plain = data.clone();
        int count = data.length / size;
        for (int k = 0; k < count * size; k++) {
            plain[k] = data[k % size * count + k / size];
        }
        return plain;
    }

    /** The data before its Fletcher checksum, which sums pairs of bytes modulo 65535. */
    private static byte[] checked(byte[] data) {
        int length = data.length - 4;
        long low = 0;
        long high = 0;
        for (int k = 0; k < length; k += 2) {
            low = (low + ((data[k] & 0xff) << 8 | (k + 1 < length ? data[k + 1] & 0xff : 0))) % 0xffff;
            high = (high + low) % 0xffff;
        }
        int stored = length < 0
                ? 0
                : ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if (length < 0 || (stored & 0xffff) % 0xffff != low || (stored >>> 16) % 0xffff != high) {
            throw HdfFile.damaged("the checksum of a chunk");
        }
        return Arrays.copyOf(data, length);
    }
}
