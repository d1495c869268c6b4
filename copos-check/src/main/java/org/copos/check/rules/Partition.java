package org.copos.check.rules;

import org.copos.api.StopSignal;
import org.jspecify.annotations.Nullable;

/** Lemma 2: a matrix is copositive if some disjoint diagonal blocks are, and no entry outside them is negative. */
public final class Partition {
    private final Form form;
    private final boolean strict;

    /** For each row the number of its block, from 1, or 0 if it has none. */
    private final int[] homes;

    private int count;
    private @Nullable Block latest;

    /** If {@code strict}, every rule is held to showing that A is strictly copositive. */
    public Partition(Form form, boolean strict) {
        this.form = form;
        this.strict = strict;
        homes = new int[form.order()];
    }

    /** Starts the next block, once the one before is proved. */
    public Block open(int[] rows, int deflation, StopSignal stop) {
        if (rows.length == 0 || (latest != null && !latest.isProved())) {
            throw new IllegalArgumentException("a block is empty, or follows one that is not proved");
        }
        // This refuses a repeated row.
        Sets.of(homes.length, rows);
        for (int row : rows) {
            if (homes[row] != 0 || form.sign(row, row) <= 0) {
                throw new IllegalArgumentException("row " + row + " is in two blocks, or has no positive diagonal");
            }
        }
        latest = new Block(form, rows.clone(), deflation, strict, stop);
        count++;
        for (int row : rows) {
            homes[row] = count;
        }
        return latest;
    }

    /** Whether the claim about the whole matrix follows. */
    public boolean isProved(StopSignal stop) {
        for (int i = 0; i < homes.length; i++) {
            Exact.poll(stop);
            if (form.sign(i, i) < (strict ? 1 : 0)) {
                return false;
            }
            for (int j = 0; j < i; j++) {
                if ((homes[i] == 0 || homes[i] != homes[j]) && form.sign(i, j) < 0) {
                    return false;
                }
            }
        }
        return latest == null || latest.isProved();
    }
}
