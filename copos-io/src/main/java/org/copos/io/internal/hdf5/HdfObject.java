package org.copos.io.internal.hdf5;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.scan.Bytes;

/** A group or a dataset, as the messages of its object header describe it. */
public final class HdfObject {
    private static final int DATASPACE = 0x01;
    private static final int LINK_INFO = 0x02;
    private static final int DATATYPE = 0x03;
    private static final int LAYOUT = 0x08;
    private static final int FILTERS = 0x0b;
    private static final int ATTRIBUTE = 0x0c;
    private static final int CONTINUATION = 0x10;
    private static final int SYMBOL_TABLE = 0x11;
    private static final int SHARED = 2;
    private static final int MAX_LEVELS = 64;

    private final HdfFile file;
    private final Bytes bytes;
    /** Where the body of the message of each type starts. */
    private final Map<Integer, Long> messages = new HashMap<>();

    private final Map<String, Elements> attributes = new HashMap<>();

    HdfObject(HdfFile file, long header) throws IOException {
        this.file = file;
        bytes = file.bytes;
        if (bytes.number(header, 1) != 1) {
            throw bytes.text(header, 4).equals("OHDR")
                    ? HdfFile.unsupported("a later object header")
                    : HdfFile.damaged("an object");
        }
        Deque<long[]> blocks = new ArrayDeque<>();
        blocks.add(new long[] {header + 16, bytes.number(header + 8, 4)});
        long remaining = bytes.number(header + 2, 2);
        while (!blocks.isEmpty()) {
            long[] block = blocks.remove();
            for (long at = block[0];
                    at + 8 <= block[0] + block[1] && remaining-- > 0;
                    at += 8 + bytes.number(at + 2, 2)) {
                file.step();
                int type = (int) bytes.number(at, 2);
                if ((bytes.number(at + 4, 1) & SHARED) != 0 || type == LINK_INFO) {
                    throw HdfFile.unsupported(type == LINK_INFO ? "a later kind of group" : "a shared message");
                } else if (type == CONTINUATION) {
                    blocks.add(new long[] {file.address(at + 8), bytes.number(at + 16, 8)});
                } else if (type == ATTRIBUTE) {
                    readAttribute(at + 8);
                } else {
                    messages.put(type, at + 8);
                }
            }
        }
    }

    public boolean isGroup() {
        return messages.containsKey(SYMBOL_TABLE);
    }

    public Optional<Elements> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    /** The members of a group whose names are wanted. The others are there by name alone. */
    public Map<String, Optional<HdfObject>> members(Predicate<String> wanted) throws IOException {
        long table = message(SYMBOL_TABLE);
        long names = file.address(file.address(table + 8) + 24);
        Map<String, Optional<HdfObject>> members = new LinkedHashMap<>();
        file.walk(file.address(table), 8, MAX_LEVELS, (key, node) -> {
            if (!bytes.text(node, 4).equals("SNOD")) {
                throw HdfFile.damaged("a group");
            }
            for (long k = 0; k < bytes.number(node + 6, 2); k++) {
                file.step();
                long entry = node + 8 + 40 * k;
                String name = file.name(names + bytes.number(entry, 8));
                members.put(
                        name,
                        wanted.test(name)
                                ? Optional.of(new HdfObject(file, file.address(entry + 8)))
                                : Optional.empty());
            }
        });
        return members;
    }

    /** The lengths of a dataset's dimensions, of which the last runs fastest. */
    public int[] shape() throws IOException {
        return shape(message(DATASPACE));
    }

    /** The elements of a dataset. */
    public Elements elements() throws IOException {
        int[] shape = shape();
        long layout = message(LAYOUT);
        long version = bytes.number(layout, 1);
        if (version > 3) {
            throw HdfFile.unsupported("a later layout");
        }
        long kind = bytes.number(layout + (version < 3 ? 2 : 1), 1);
        Elements type = elements(message(DATATYPE), shape, 0);
        if (kind == 0) {
            return type.at(bytes, layout + (version < 3 ? 12 + 4 * bytes.number(layout + 1, 1) : 4));
        }
        long pointer = layout + (version < 3 ? 8 : kind + 1);
        if (kind == 1) {
            file.unpack((double) type.count() * type.size());
            return type.at(bytes, file.address(pointer));
        }
        Chunks chunks = new Chunks(file, shape, type.size(), pointer + 8, messages.getOrDefault(FILTERS, -1L));
        if (file.address(pointer) >= 0) {
            file.walk(file.address(pointer), 16 + 8 * shape.length, MAX_LEVELS, chunks::add);
        }
        return type.at(chunks.array(), 0);
    }

    private void readAttribute(long at) throws IOException {
        long version = bytes.number(at, 1);
        long name = at + (version < 3 ? 8 : 9);
        long type = name + padded(bytes.number(at + 2, 2), version);
        long space = type + padded(bytes.number(at + 4, 2), version);
        attributes.put(file.name(name), elements(type, shape(space), space + padded(bytes.number(at + 6, 2), version)));
    }

    private static long padded(long length, long version) {
        return version == 1 ? (length + 7) & -8 : length;
    }

    private int[] shape(long space) throws IOException {
        int[] shape = new int[(int) bytes.number(space + 1, 1)];
        long first = space + (bytes.number(space, 1) == 1 ? 8 : 4);
        for (int k = 0; k < shape.length; k++) {
            long length = bytes.number(first + 8L * k, 8);
            if (length < 0 || length > Integer.MAX_VALUE) {
                throw new InvalidInputException("an array in it is longer than " + Integer.MAX_VALUE);
            }
            shape[k] = (int) length;
        }
        return shape;
    }

    private Elements elements(long type, int[] shape, long position) throws IOException {
        long count = (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        int size = (int) bytes.number(type + 4, 4);
        if (size < 1) {
            throw HdfFile.damaged("a type");
        }
        return new Elements(
                (int) bytes.number(type, 1) & 0xf, (int) bytes.number(type + 1, 1), size, count, bytes, position);
    }

    private long message(int type) {
        Long position = messages.get(type);
        if (position == null) {
            throw HdfFile.damaged("an object");
        }
        return position;
    }
}
