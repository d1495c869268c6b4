package org.copos.core.internal.matrices.exact;

import java.util.Arrays;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.check.rules.Form;
import org.copos.check.rules.Partition;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.tree.Subtree;

/** All that the parts of a block's proof depend on, exactly, and whether their text is wanted. */
final class BlockClaim {
    final boolean wantsText;
    private final Form form;
    private final int[] rows;
    private final int deflation;
    private final boolean strict;

    BlockClaim(Form form, int[] rows, int deflation, boolean strict, boolean wantsText) {
        this.form = form;
        this.rows = rows;
        this.deflation = deflation;
        this.strict = strict;
        this.wantsText = wantsText;
    }

    void write(Encoder out) {
        // A form is the matrix less its level, times the level's denominator.
        Rational scale = Rational.of(form.level().denominator());
        write(out.integer(rows.length), form.level());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                write(out, form.at(rows[i], rows[j]).divide(scale).add(form.level()));
            }
        }
        out.integer(deflation).flag(strict).flag(wantsText);
    }

    /** The claim that was written, about all of a matrix of its own. */
    static BlockClaim read(Decoder in) {
        Rational[][] lower = new Rational[in.integer()][];
        Rational level = Rational.of(in.big(), in.big());
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new Rational[i + 1];
            Arrays.setAll(lower[i], j -> Rational.of(in.big(), in.big()));
        }
        Form form = new Form(ExactMatrix.of(lower.length, (i, j) -> lower[Math.max(i, j)][Math.min(i, j)]), level);
        return new BlockClaim(form, Subtree.everything(lower.length).candidates, in.integer(), in.flag(), in.flag());
    }

    /** A new attempt at it, on one thread and with no file. */
    BlockProof attempt(double room, StopSignal stop) {
        return new BlockProof(new Partition(form, strict), rows, deflation, room, Resources.modest(), stop);
    }

    private static void write(Encoder out, Rational value) {
        out.big(value.numerator()).big(value.denominator());
    }
}
