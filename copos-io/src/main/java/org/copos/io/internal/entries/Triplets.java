package org.copos.io.internal.entries;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.copos.io.internal.content.Choices;
import org.copos.io.internal.content.ReadMatrix;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.content.SparseEntries;
import org.copos.io.internal.scan.Limits;

/** The entries of a symmetric matrix, from a list that does not say whether it has one triangle or both. */
final class Triplets {
    private static final double ENTRY_BYTES = 150;

    private record Entry(int row, int column, double value) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Set<Long> listed = new HashSet<>();
    private boolean bothTriangles;

    void add(int row, int column, double value) {
        entries.add(new Entry(row, column, value));
        listed.add((long) row * Limits.ORDER + column);
        bothTriangles |= row != column && listed.contains((long) column * Limits.ORDER + row);
        if (entries.size() % 65_536 == 0) {
            Limits.requireHeap(ENTRY_BYTES * entries.size(), "a list of over " + entries.size() + " entries");
        }
    }

    /** The matrix in which the index i has become {@code position[i]}. */
    ReadMatrix matrix(int[] position, Reading reading) {
        boolean mirrored = !bothTriangles && reading.options().symmetrize().isEmpty();
        boolean cut = reading.aimsAt(Choices.Goal.MAX_CUT);
        if (cut && bothTriangles) {
            reading.warn("an edge that is listed in both directions counts once");
        } else if (!cut && mirrored) {
            reading.note("each triplet off the diagonal stands for its mirror image too, so x'Qx counts it twice");
        }
        SparseEntries.Layout layout = mirrored ? SparseEntries.Layout.MIRRORED : SparseEntries.Layout.GENERAL;
        SparseEntries matrix = new SparseEntries(position.length, position.length, layout, false);
        for (Entry entry : entries) {
            matrix.at(position[entry.row()], position[entry.column()]).add(entry.value());
        }
        return matrix.symmetric(reading);
    }
}
