package org.copos.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.copos.io.scan.Messages;
import org.copos.io.scan.Numbers;

/** The reading of one file: its options, and what is learnt on the way. */
final class Reading {
    private static final int MAX_NOTES = 8;

    private final ReadOptions options;
    private final Set<String> notes = new LinkedHashSet<>();
    private String packing = "";
    private double rounding = 1e-12;

    Reading(ReadOptions options) {
        this.options = options;
    }

    ReadOptions options() {
        return options;
    }

    /** Whether a variable of this name may be needed. */
    boolean wants(String name) {
        String chosen = options.variable().orElse(name) + ".";
        return chosen.startsWith(name + ".") || name.startsWith(chosen) || Documents.BESIDE_A_MATRIX.contains(name);
    }

    Numbers newNumbers(int capacity) {
        return new Numbers(capacity, options.exact());
    }

    void note(String note) {
        notes.add(notes.size() < MAX_NOTES ? Messages.printable(note) : "further notes are left out");
    }

    void unpackedFrom(String container) {
        packing = ", " + container;
    }

    /** Asymmetry up to this fraction of the largest entry is put down to rounding. */
    double rounding() {
        return rounding;
    }

    void sawSinglePrecision() {
        rounding = 1e-6;
    }

    Origin origin(String format) {
        return new Origin(format + packing, List.copyOf(notes));
    }

    MatrixInput matrix(String format, ReadMatrix matrix, List<String> labels) {
        return new MatrixInput(origin(format), matrix, Optional.empty(), labels);
    }
}
