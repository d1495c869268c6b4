package org.copos.io.internal.hdf5;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.scan.Bytes;
import org.copos.io.internal.scan.Limits;

/** The bytes of an HDF5 file, and the work that has been spent on them. */
public final class HdfFile {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final long UNDEFINED = -1;

    /** Deflate shrinks nothing by more than this factor. */
    static final int MAX_RATIO = 1032;

    final Bytes bytes;
    private final long base;
    private final long root;
    private long steps;
    private long unpacked;

    /** The superblock is at {@code base}, after the user's block, and addresses count from there. */
    public HdfFile(Bytes bytes, long base) throws IOException {
        this.bytes = bytes;
        this.base = base;
        if (!bytes.text(base, SIGNATURE.length()).equals(SIGNATURE)) {
            throw damaged("its signature");
        }
        long version = bytes.number(base + 8, 1);
        if (version > 1 || bytes.number(base + 13, 2) != 0x0808) {
            throw unsupported("a later superblock");
        }
        root = address(base + 64 + 4 * version);
    }

    public HdfObject root() throws IOException {
        return new HdfObject(this, root);
    }

    /** The object that a reference in a dataset points to. */
    public HdfObject referenced(long reference) throws IOException {
        return new HdfObject(this, base + reference);
    }

    /** The position that the address stored here stands for, or a negative number if it is undefined. */
    long address(long position) throws EOFException {
        long address = bytes.number(position, 8);
        return address == UNDEFINED ? UNDEFINED : base + address;
    }

    /** Receives the position of a leaf's key, and that of the leaf. */
    interface Leaves {
        void visit(long key, long child) throws IOException;
    }

    /** Walks over a version 1 B-tree, whose keys have so many bytes. */
    void walk(long node, int keyBytes, int levelAbove, Leaves leaves) throws IOException {
        int level = (int) bytes.number(node + 5, 1);
        if (!bytes.text(node, 4).equals("TREE") || level >= levelAbove) {
            throw damaged("an index");
        }
        for (long k = 0; k < bytes.number(node + 6, 2); k++) {
            step();
            long key = node + 24 + k * (keyBytes + 8);
            if (level > 0) {
                walk(address(key + keyBytes), keyBytes, level, leaves);
            } else {
                leaves.visit(key, address(key + keyBytes));
            }
        }
    }

    /** The text that starts here, and ends before a zero byte. */
    String name(long position) throws EOFException {
        int length = 0;
        while (length < 1 << 10 && bytes.number(position + length, 1) != 0) {
            length++;
        }
        return new String(bytes.get(position, length), StandardCharsets.UTF_8);
    }

    /** A sound file spends several bytes on each step. Links that form a loop, or share their targets, do not. */
    void step() {
        if (++steps > 4 * bytes.size()) {
            throw damaged("a chain of links");
        }
    }

    /** Accounts for bytes that are about to be unpacked. Each is unpacked into a chunk, and then into its array. */
    void unpack(double count) {
        if (count + (double) unpacked > 2.0 * MAX_RATIO * (double) bytes.size()) {
            throw new InvalidInputException("its arrays are far larger than the data that were written for them");
        }
        unpacked += (long) count;
        Limits.unpacked(unpacked / 2);
        Limits.requireHeap(count + (double) bytes.size(), "an array in it");
    }

    static InvalidInputException damaged(String part) {
        return new InvalidInputException("it is damaged: " + part + " of its HDF5 structure is broken");
    }

    static InvalidInputException unsupported(String feature) {
        return new InvalidInputException("it uses a part of HDF5 that copos does not read, " + feature
                + "; read it with Python's h5py and write it with numpy.save, or load it in MATLAB and save it again");
    }
}
