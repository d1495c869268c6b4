package org.copos.io.internal.content;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.copos.io.internal.scan.Messages;
import org.copos.io.internal.scan.Numbers;

/** The reading of one file: its options, and what is learnt on the way. */
public final class Reading {
    /** The keys that belong to whichever matrix is chosen. */
    public static final List<String> BESIDE_A_MATRIX = List.of("format", "cone", "labels", "name", "comment");

    private static final int MAX_NOTES = 8;

    private final Choices options;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private String packing = "";
    private double storageError;
    private boolean mayScale;

    public Reading(Choices options) {
        this.options = options;
        mayScale = options.scaling();
    }

    public Choices options() {
        return options;
    }

    /** Whether a variable of this name may be needed. */
    public boolean wants(String name) {
        String chosen = options.variable().orElse(name) + ".";
        return chosen.startsWith(name + ".")
                || name.startsWith(chosen)
                || BESIDE_A_MATRIX.contains(name)
                || (name + ".").startsWith("on.");
    }

    public Numbers newNumbers(int capacity) {
        return new Numbers(capacity, options.exact());
    }

    public void note(String note) {
        notes.add(notes.size() < MAX_NOTES ? Messages.printable(note) : "further notes are left out");
    }

    /** A note that data were dropped or changed. Other notes never crowd it out. */
    public void warn(String warning) {
        String line = warnings.size() < MAX_NOTES ? Messages.printable(warning) : "further warnings are left out";
        warnings.add(line);
        notes.add(line);
    }

    public void unpackedFrom(String container) {
        packing = ", " + container;
    }

    /** Asymmetry up to this fraction of the largest entry is put down to rounding. */
    double rounding() {
        return storageError == 0 ? 1e-12 : 1e-6;
    }

    /** Records that numbers were stored with only so many significant bits: 24 in single precision. */
    public void sawPrecision(int bits) {
        storageError = Math.max(storageError, Math.scalb(1.0, -bits));
    }

    /** The relative error with which the coarsest array was stored, or 0 if none is coarser than doubles. */
    public double storageError() {
        return storageError;
    }

    public Origin origin(String format) {
        return new Origin(format + packing, List.copyOf(notes), List.copyOf(warnings));
    }

    /** The same origin, with the notes that were added since. */
    public Origin origin(Origin earlier) {
        return new Origin(earlier.format(), List.copyOf(notes), List.copyOf(warnings));
    }

    public MatrixContent matrix(String format, ReadMatrix matrix, List<String> labels) {
        return new MatrixContent(
                origin(format), matrix, MatrixContent.Beside.labels(labels), storageError, OptionalInt.empty());
    }

    /** Keeps the matrices that follow from being scaled, as those of a program must not be. */
    public void forbidScaling() {
        mayScale = false;
    }

    boolean mayScale() {
        return mayScale;
    }

    public boolean aimsAt(Choices.Goal goal) {
        return options.goal() == goal;
    }
}
