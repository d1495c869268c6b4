package org.copos.numerics.search.resume;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote, by the methods of the same names. Whoever kept the bytes vouches for them. */
public final class Decoder {
    private final ByteBuffer buffer;
    private final List<Object> read = new ArrayList<>();

    public Decoder(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    public boolean flag() {
        return buffer.get() != 0;
    }

    public int integer() {
        return buffer.getInt();
    }

    public long count() {
        return buffer.getLong();
    }

    public double real() {
        return buffer.getDouble();
    }

    public byte[] bytes() {
        byte[] values = new byte[integer()];
        buffer.get(values);
        return values;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public BigInteger big() {
        return new BigInteger(bytes());
    }

    public int[] integers() {
        int[] values = new int[integer()];
        Arrays.setAll(values, i -> integer());
        return values;
    }

    public long[] counts() {
        long[] values = new long[integer()];
        Arrays.setAll(values, i -> count());
        return values;
    }

    public double[] reals() {
        double[] values = new double[integer()];
        Arrays.setAll(values, i -> real());
        return values;
    }

    public float[] floats() {
        float[] values = new float[integer()];
        for (int i = 0; i < values.length; i++) {
            values[i] = buffer.getFloat();
        }
        return values;
    }

    public List<double[]> points() {
        return list(in -> {
            double[] point = new double[integer()];
            for (int place = integer(); place >= 0; place = integer()) {
                point[place] = real();
            }
            return point;
        });
    }

    public <T> List<T> list(Function<Decoder, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = integer(); left > 0; left--) {
            items.add(reader.apply(this));
        }
        return items;
    }

    public <T> @Nullable T shared(Class<T> kind, Function<Decoder, T> reader) {
        int number = integer();
        if (number == read.size()) {
            read.add(reader.apply(this));
        }
        return number < 0 ? null : kind.cast(read.get(number));
    }
}
