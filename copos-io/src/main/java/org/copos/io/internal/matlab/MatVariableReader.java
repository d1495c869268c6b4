package org.copos.io.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Predicate;
import org.copos.io.internal.scan.Limits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;

/** The MAT library's reader for a file of one variable, made to check each size before it allocates. */
final class MatVariableReader extends Mat5Reader implements BufferAllocator {
    private static final int TAG_BYTES = 8;
    private static final int MAX_NAME_BYTES = 1 << 20;
    private static final int SPARSE_CLASS = 5;
    private static final int LOGICAL = 0x200;

    private final MatSource input;
    private final long end;
    private String name = "";
    private int depth;
    private int tagsRead;
    private int[] flags = {};

    /** The variable ends at the position {@code end}, and is passed over unless its name is wanted. */
    MatVariableReader(MatSource input, long end, Predicate<String> wanted) {
        super(input);
        this.input = input;
        this.end = end;
        setBufferAllocator(this).disableSubsystemProcessing().setEntryFilter(header -> {
            name = header.getName();
            if (name.isEmpty() || !wanted.test(name)) {
                return false;
            }
            double count = Shapes.count(header.getDimensions());
            if (header.getType() != MatlabType.Sparse) {
                Limits.requireHeap(
                        8 * count + (double) end, "an array of the size " + Arrays.toString(header.getDimensions()));
            }
            return true;
        });
    }

    /** The variable's name, once that has been read. */
    String name() {
        return name;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        // The library holds a character in two bytes where the file may have one, and has by then read it.
        if (bytes / 2 > end) {
            throw new IllegalArgumentException("a part of it claims to be larger than the whole");
        }
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}

    @Override
    protected Array readNestedArray() throws IOException {
        Shapes.requireDepth(++depth);
        Array array = super.readNestedArray();
        depth--;
        return array;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
        requireRoom((long) TAG_BYTES * header.getNumElements());
        return super.readCell(header);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
        requireRoom((long) TAG_BYTES * Math.max(fields, 0) * header.getNumElements());
        if (fields == 0 && header.getNumElements() > 1) {
            throw new IOException("a struct array has no fields");
        }
        return super.readValues(header, fields, names);
    }

    @Override
    protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
        Mat5Tag tag = super.readTagWithExpectedType(expected);
        requireRoom(tag.getNumBytes());
        tagsRead = expected == Mat5Type.UInt32 ? 1 : tagsRead + 1;
        flags = tagsRead == 2 ? input.lastInts() : flags;
        // After the flags, size and name of a sparse matrix come its row indices. The library insists on as many as
        // the flags reserve room for, but MATLAB writes only those in use; so the flags are made to agree.
        if (tagsRead == 4 && flags.length == 2 && (flags[0] & 0xff) == SPARSE_CLASS) {
            flags[1] = Math.max(1, tag.getNumElements());
        }
        if (tagsRead == 5 && flags.length == 2 && (flags[0] & 0xff) == SPARSE_CLASS && (flags[0] & LOGICAL) != 0) {
            input.expectLogicalsAfter(tag.getNumBytes() + Math.floorMod(-tag.getNumBytes(), TAG_BYTES));
        }
        if (expected == Mat5Type.Int8 && tag.getNumBytes() > MAX_NAME_BYTES) {
            throw new IOException("a name is too long");
        }
        return tag;
    }

    private void requireRoom(long bytes) {
        if (bytes > end - input.getPosition()) {
            throw new IllegalArgumentException("a part of it claims to be larger than the whole");
        }
    }
}
