package org.copos.io.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import us.hebi.matlab.mat.types.Source;

/** Feeds a stream to the MAT library. The library's own sources use sun.misc.Unsafe, about which the JVM warns. */
final class MatSource implements Source {
    private static final int TAG_BYTES = 8;
    private static final byte DOUBLES = 9;
    private static final byte BYTES = 2;

    private final PushbackInputStream in;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;
    private long logicalsPosition = -1;
    private int[] lastInts = {};

    MatSource(InputStream in) {
        this.in = new PushbackInputStream(in, TAG_BYTES + 1);
    }

    /** The array that the library last had filled with integers. */
    int[] lastInts() {
        return lastInts;
    }

    /** Announces that the values of a sparse logical matrix follow after so many bytes. */
    void expectLogicalsAfter(int bytes) {
        logicalsPosition = position + bytes;
    }

    /** MATLAB writes them a byte each, under a tag that says doubles. The double 1 does not start with the byte 1. */
    private void relabelLogicals() throws IOException {
        byte[] start = in.readNBytes(TAG_BYTES + 1);
        int type = order == ByteOrder.LITTLE_ENDIAN ? 0 : 3;
        if (start.length >= TAG_BYTES && start[type] == DOUBLES) {
            boolean packed = ByteBuffer.wrap(start).order(order).getInt() != DOUBLES;
            start[type] = packed || (start.length > TAG_BYTES && start[TAG_BYTES] == 1) ? BYTES : DOUBLES;
        }
        in.unread(start);
    }

    @Override
    public Source order(ByteOrder byteOrder) {
        order = byteOrder;
        return this;
    }

    @Override
    public ByteOrder order() {
        return order;
    }

    @Override
    public long getPosition() {
        return position;
    }

    @Override
    public void readBytes(byte[] target, int offset, int length) throws IOException {
        if (position == logicalsPosition) {
            relabelLogicals();
        }
        if (in.readNBytes(target, offset, length) < length) {
            throw new EOFException();
        }
        position += length;
    }

    @Override
    public byte readByte() throws IOException {
        return next(1).get();
    }

    @Override
    public short readShort() throws IOException {
        return next(Short.BYTES).getShort();
    }

    @Override
    public int readInt() throws IOException {
        return next(Integer.BYTES).getInt();
    }

    @Override
    public long readLong() throws IOException {
        return next(Long.BYTES).getLong();
    }

    @Override
    public float readFloat() throws IOException {
        return next(Float.BYTES).getFloat();
    }

    @Override
    public double readDouble() throws IOException {
        return next(Double.BYTES).getDouble();
    }

    @Override
    public void readShorts(short[] target, int offset, int length) throws IOException {
        next(length * Short.BYTES).asShortBuffer().get(target, offset, length);
    }

    @Override
    public void readInts(int[] target, int offset, int length) throws IOException {
        next(length * Integer.BYTES).asIntBuffer().get(target, offset, length);
        lastInts = target;
    }

    @Override
    public void readLongs(long[] target, int offset, int length) throws IOException {
        next(length * Long.BYTES).asLongBuffer().get(target, offset, length);
    }

    @Override
    public void readFloats(float[] target, int offset, int length) throws IOException {
        next(length * Float.BYTES).asFloatBuffer().get(target, offset, length);
    }

    @Override
    public void readDoubles(double[] target, int offset, int length) throws IOException {
        next(length * Double.BYTES).asDoubleBuffer().get(target, offset, length);
    }

    @Override
    public void readByteBuffer(ByteBuffer target) throws IOException {
        while (target.hasRemaining()) {
            target.put(next(Math.min(target.remaining(), 1 << 16)));
        }
    }

    @Override
    public void skip(long count) throws IOException {
        in.skipNBytes(count);
        position += count;
    }

    @Override
    public Source readInflated(int length, int bufferSize) throws IOException {
        throw new IOException("a compressed variable is compressed again");
    }

    @Override
    public boolean isMutatedByChildren() {
        return true;
    }

    @Override
    public void close() {}

    private ByteBuffer next(int count) throws IOException {
        byte[] bytes = new byte[count];
        readBytes(bytes, 0, count);
        return ByteBuffer.wrap(bytes).order(order);
    }
}
