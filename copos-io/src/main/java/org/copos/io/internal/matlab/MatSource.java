package org.copos.io.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import us.hebi.matlab.mat.types.Source;

/** Feeds a stream to the MAT library. The library's own sources use sun.misc.Unsafe, about which the JVM warns. */
final class MatSource implements Source {
    private final InputStream in;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;
    private int[] lastInts = {};

    MatSource(InputStream in) {
        this.in = in;
    }

    /** The array that the library last had filled with integers. */
    int[] lastInts() {
        return lastInts;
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
