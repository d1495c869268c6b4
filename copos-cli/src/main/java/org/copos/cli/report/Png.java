package org.copos.cli.report;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.IntBinaryOperator;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Encodes an RGB image. The JDK's encoder would bring all of java.desktop into the linked runtime. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final byte[] EIGHT_BIT_RGB = {8, 2, 0, 0, 0};

    private Png() {}

    /** An image, with the colour 0xRRGGBB of each row and column. */
    static byte[] of(int rows, int columns, IntBinaryOperator colour) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ByteArrayOutputStream pixels = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(file)) {
            try (OutputStream deflated = new DeflaterOutputStream(pixels)) {
                for (int row = 0; row < rows; row++) {
                    // The first byte says that the row is not filtered.
                    ByteBuffer line = ByteBuffer.allocate(1 + 3 * columns).put((byte) 0);
                    for (int column = 0; column < columns; column++) {
                        int rgb = colour.applyAsInt(row, column);
                        line.put((byte) (rgb >> 16)).putShort((short) rgb);
                    }
                    deflated.write(line.array());
                }
            }
            out.writeLong(SIGNATURE);
            chunk(
                    out,
                    "IHDR",
                    ByteBuffer.allocate(13)
                            .putInt(columns)
                            .putInt(rows)
                            .put(EIGHT_BIT_RGB)
                            .array());
            chunk(out, "IDAT", pixels.toByteArray());
            chunk(out, "IEND", new byte[0]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 checksum = new CRC32();
        checksum.update(name);
        checksum.update(data);
        out.writeInt(data.length);
        out.write(name);
        out.write(data);
        out.writeInt((int) checksum.getValue());
    }
}
