package org.copos.io.internal.hdf5;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.copos.io.internal.scan.Bytes;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Numbers;

/**
 * The elements of a dataset or an attribute, one after another.
 *
 * @param kind the class of their datatype
 * @param flags the first bits of that class: the byte order, and whether an integer has a sign
 * @param size the bytes of each
 */
public record Elements(int kind, int flags, int size, long count, Bytes bytes, long position) {
    private static final int INTEGER = 0;
    private static final int FLOAT = 1;
    private static final int COMPOUND = 6;
    private static final int REFERENCE = 7;
    private static final int BIG_ENDIAN = 1;
    private static final int SIGNED = 8;

    public Elements at(Bytes where, long start) throws EOFException {
        where.require(start, (long) ((double) count * size));
        return new Elements(kind, flags, size, count, where, start);
    }

    public boolean isCompound() {
        return kind == COMPOUND;
    }

    public boolean isReferences() {
        return kind == REFERENCE && size == 8;
    }

    public boolean isSingle() {
        return kind == FLOAT && size == 4;
    }

    /** A string of fixed length. */
    public String text() throws EOFException {
        return bytes.text(position, Math.min(size, 1 << 10)).replace("\0", "").strip();
    }

    /** An unsigned integer, or a reference. */
    public long bits(long index) throws EOFException {
        if (index < 0 || index >= count || size > 8) {
            throw HdfFile.damaged("an array");
        }
        long bits = bytes.number(position + index * size, size);
        return kind != REFERENCE && (flags & BIG_ENDIAN) != 0 ? Long.reverseBytes(bits) >>> (64 - 8 * size) : bits;
    }

    public Numbers numbers(long first, int length) throws EOFException {
        if (kind == FLOAT && size == 8) {
            double[] values = new double[length];
            ByteOrder order = (flags & BIG_ENDIAN) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            // In parts, as the bytes of a long vector may not fit one array.
            for (int done = 0; done < length; done += Limits.ORDER) {
                int part = Math.min(Limits.ORDER, length - done);
                ByteBuffer.wrap(bytes.get(position + 8 * (first + done), 8L * part))
                        .order(order)
                        .asDoubleBuffer()
                        .get(values, done, part);
            }
            return Numbers.of(values);
        }
        if (kind != INTEGER && !isSingle()) {
            throw HdfFile.unsupported("another type of number");
        }
        Numbers numbers = new Numbers(length, true);
        int spare = (flags & SIGNED) != 0 ? 64 - 8 * size : 0;
        for (long k = first; k < first + length; k++) {
            if (kind == FLOAT) {
                numbers.add(Float.intBitsToFloat((int) bits(k)));
            } else {
                numbers.addInteger(bits(k) << spare >> spare, (flags & SIGNED) == 0);
            }
        }
        return numbers;
    }
}
