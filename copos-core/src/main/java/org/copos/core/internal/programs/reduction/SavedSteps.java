package org.copos.core.internal.programs.reduction;

import java.util.List;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.sparse.SparseVector;

/** The steps of a facial reduction in a checkpoint, so that a resumed solve need not find them again. */
final class SavedSteps {
    private SavedSteps() {}

    static byte[] encode(List<ReductionStep> steps) {
        return Encoder.encode(out -> out.text("steps").list(steps, (step, same) -> {
            out.integers(step.direction().indices()).reals(step.direction().values());
            out.list(step.parts(), (part, again) -> {
                out.integer(part.block()).points(List.of(part.equalities()));
                out.list(
                        part.pairs(),
                        (pair, still) -> out.integer(pair.i()).integer(pair.j()).real(pair.weight()));
            });
        }));
    }

    static List<ReductionStep> decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        in.text();
        return in.list(step -> new ReductionStep(
                new SparseVector(in.integers(), in.reals()),
                in.list(part -> new ReductionStep.Part(
                        in.integer(),
                        in.points().toArray(double[][]::new),
                        in.list(pair -> new ReductionStep.Pair(in.integer(), in.integer(), in.real()))))));
    }
}
