package org.copos.numerics.search.resume;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.jspecify.annotations.Nullable;

/** Writes plain data for a {@link Decoder}: big-endian, bit for bit, and each array after its length. */
public final class Encoder {
    private final IdentityHashMap<Object, Integer> written = new IdentityHashMap<>();
    private final @Nullable MessageDigest digest;
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 10);
    private int roomForWarmStarts = 64 << 20;

    private Encoder(@Nullable MessageDigest digest) {
        this.digest = digest;
    }

    public static byte[] encode(Consumer<Encoder> content) {
        Encoder out = new Encoder(null);
        content.accept(out);
        return Arrays.copyOf(out.buffer.array(), out.buffer.position());
    }

    /** The SHA-256 of what {@link #encode} would give, which is never held in memory. */
    public static String hash(Consumer<Encoder> content) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            Encoder out = new Encoder(digest);
            content.accept(out);
            digest.update(out.buffer.flip());
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    public Encoder flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public Encoder integer(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public Encoder count(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Encoder real(double value) {
        return count(Double.doubleToLongBits(value));
    }

    public Encoder bytes(byte[] values) {
        integer(values.length).room(values.length).put(values);
        return this;
    }

    public Encoder text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public Encoder big(BigInteger value) {
        return bytes(value.toByteArray());
    }

    public Encoder integers(int[] values) {
        integer(values.length);
        for (int value : values) {
            integer(value);
        }
        return this;
    }

    public Encoder counts(long[] values) {
        integer(values.length);
        for (long value : values) {
            count(value);
        }
        return this;
    }

    public Encoder reals(double[] values) {
        integer(values.length);
        for (double value : values) {
            real(value);
        }
        return this;
    }

    public Encoder floats(float[] values) {
        integer(values.length);
        for (float value : values) {
            integer(Float.floatToIntBits(value));
        }
        return this;
    }

    /** Points, each as its length and then the place and value of each entry that is not 0, up to the place −1. */
    public Encoder points(List<double[]> points) {
        return list(points, (point, out) -> {
            integer(point.length);
            for (int i = 0; i < point.length; i++) {
                if (point[i] != 0) {
                    integer(i).real(point[i]);
                }
            }
            integer(-1);
        });
    }

    public <T> Encoder list(Collection<T> items, BiConsumer<T, Encoder> writer) {
        integer(items.size());
        items.forEach(item -> writer.accept(item, this));
        return this;
    }

    /** The nonzero entries, without the order. */
    public Encoder entries(SymmetricMatrix matrix) {
        matrix.forEachNonzero((i, j, entry) -> integer(i).integer(j).real(entry));
        return integer(-1);
    }

    /** The rows and the pairs, without the dimension. */
    public Encoder constraints(PolyhedralCone cone) {
        points(List.of(cone.equalities())).points(List.of(cone.inequalities()));
        return list(List.of(cone.complementary()), (pair, same) -> integers(pair));
    }

    /** What several subtrees may refer to: its number, or −1 for null, and its content the first time only. */
    public <T> Encoder shared(@Nullable T item, BiConsumer<T, Encoder> writer) {
        if (item == null) {
            return integer(-1);
        }
        Integer known = written.putIfAbsent(item, written.size());
        integer(known == null ? written.size() - 1 : known);
        if (known == null) {
            writer.accept(item, this);
        }
        return this;
    }

    /** Like {@link #shared}. It affects only the speed, so it is left out where it would end beyond the room. */
    public <T> void warmStart(@Nullable T item, BiConsumer<T, Encoder> writer) {
        int place = buffer.position();
        boolean isNew = item != null && !written.containsKey(item);
        shared(isNew && place >= roomForWarmStarts ? null : item, writer);
        if (isNew && buffer.position() > roomForWarmStarts) {
            written.remove(item);
            buffer.position(place);
            integer(-1).withRoomForWarmStarts(0);
        }
    }

    public Encoder withRoomForWarmStarts(int bytes) {
        roomForWarmStarts = bytes;
        return this;
    }

    private ByteBuffer room(int more) {
        if (buffer.remaining() < more && digest != null) {
            digest.update(buffer.flip());
            buffer.clear();
        }
        if (buffer.remaining() < more) {
            buffer = ByteBuffer.allocate(Math.addExact(buffer.capacity(), Math.max(more, buffer.capacity() / 2)))
                    .put(buffer.flip());
        }
        return buffer;
    }
}
