package org.copos.io.internal.scan;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.copos.api.InvalidInputException;

/**
 * A zip archive, read by its directory. ZipInputStream cannot find the end of a member that was stored into a pipe, nor
 * go back to an earlier one, and ZipFile needs a file.
 */
public final class Zip {
    public static final String MAGIC = "PK\u0003\u0004";

    private static final long END = 0x06054b50;
    private static final long END_64_LOCATOR = 0x07064b50;
    private static final long MEMBER = 0x02014b50;
    private static final long IN_ZIP_64 = 0xffffffffL;
    private static final int END_BYTES = 22;
    private static final int MAX_COMMENT = 0xffff;
    private static final int STORED = 0;
    private static final int DEFLATED = 8;

    private record Member(long flags, long method, long checksum, long size, long packedSize, long header) {}

    private final Bytes bytes;
    private final Map<String, Member> members = new LinkedHashMap<>();

    /** Reads the content of a member. */
    public interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    public Zip(InputStream in) throws IOException {
        bytes = Bytes.read(in);
        long end = bytes.size() - END_BYTES;
        while (bytes.number(end, 4) != END) {
            if (--end < bytes.size() - END_BYTES - MAX_COMMENT) {
                throw new EOFException();
            }
        }
        long count = bytes.number(end + 10, 2);
        long position = bytes.number(end + 16, 4);
        if (end >= 20 && bytes.number(end - 20, 4) == END_64_LOCATOR) {
            long end64 = bytes.number(end - 12, 8);
            count = bytes.number(end64 + 32, 8);
            position = bytes.number(end64 + 48, 8);
        }
        while (members.size() < count) {
            position = readMember(position);
        }
        // Members that overlap would unpack to far more than the limits foresee.
        if (members.values().stream().mapToDouble(Member::packedSize).sum() > (double) bytes.size()) {
            throw new ZipException("its members overlap");
        }
    }

    /** Whether the first member is one whose end only the directory tells. */
    public static boolean needsDirectory(String head) {
        return head.length() > 8 && (head.charAt(6) & 8) != 0 && head.charAt(8) == STORED;
    }

    public static String firstName(String head) {
        return head.length() < 30
                ? ""
                : head.substring(30, Math.min(head.length(), 30 + (head.charAt(26) | head.charAt(27) << 8)));
    }

    public Set<String> names() {
        return members.keySet();
    }

    /** Hands a member to a reader, and then checks it to its end. */
    public <T> T read(String name, Reader<T> reader) throws IOException {
        Member member = members.get(name);
        if (member == null) {
            throw new InvalidInputException("its part " + Messages.quote(name) + " is missing");
        }
        if ((member.flags() & 1) != 0 || (member.method() != STORED && member.method() != DEFLATED)) {
            throw new InvalidInputException("it is encrypted, or packed by another method than deflate");
        }
        Limits.unpacked(member.size());
        long start =
                member.header() + 30 + bytes.number(member.header() + 26, 2) + bytes.number(member.header() + 28, 2);
        InputStream packed = bytes.stream(start, member.packedSize());
        Inflater inflater = new Inflater(true);
        try {
            CRC32 checksum = new CRC32();
            InputStream content = Source.unpacked(new CheckedInputStream(
                    member.method() == STORED ? packed : new InflaterInputStream(packed, inflater, 1 << 12), checksum));
            T value = reader.read(content);
            content.transferTo(OutputStream.nullOutputStream());
            if (checksum.getValue() != member.checksum()) {
                throw new ZipException("the checksum of " + Messages.quote(name) + " is wrong");
            }
            return value;
        } finally {
            inflater.end();
        }
    }

    /** Returns where the next entry of the directory starts. */
    private long readMember(long at) throws IOException {
        if (bytes.number(at, 4) != MEMBER) {
            throw new ZipException("its directory is broken");
        }
        long extra = at + 46 + bytes.number(at + 28, 2);
        long extraEnd = extra + bytes.number(at + 30, 2);
        String name = new String(bytes.get(at + 46, extra - at - 46), StandardCharsets.UTF_8);
        long[] sizes = {bytes.number(at + 24, 4), bytes.number(at + 20, 4), bytes.number(at + 42, 4)};
        while (extra < extraEnd && bytes.number(extra, 2) != 1) {
            extra += 4 + bytes.number(extra + 2, 2);
        }
        for (int k = 0, wide = 0; k < sizes.length; k++) {
            sizes[k] = sizes[k] == IN_ZIP_64 ? bytes.number(extra + 4 + 8L * wide++, 8) : sizes[k];
        }
        Member member = new Member(
                bytes.number(at + 8, 2),
                bytes.number(at + 10, 2),
                bytes.number(at + 16, 4),
                sizes[0],
                sizes[1],
                sizes[2]);
        if (members.put(name, member) != null) {
            throw new InvalidInputException("it holds " + Messages.quote(name) + " twice");
        }
        return extraEnd + bytes.number(at + 32, 2);
    }
}
