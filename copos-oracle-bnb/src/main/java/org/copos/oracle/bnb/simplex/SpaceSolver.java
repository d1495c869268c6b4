package org.copos.oracle.bnb.simplex;

import java.util.Arrays;
import java.util.List;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.host.Cluster;
import org.copos.api.oracle.OracleRequest;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.support.Spaces;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.PassTask;
import org.copos.numerics.search.tree.SearchSpace;
import org.jspecify.annotations.Nullable;

/** Searches subtrees of one pass in another process. A better point ends the pass, so the threshold is fixed. */
final class SpaceSolver implements Cluster.Solver {
    private static final long serialVersionUID = 1;

    private record Question(SearchSpace space, List<double[]> zeros) {}

    private final double threshold;
    private final double margin;
    private final byte[] encoded;
    private transient @Nullable Question question;

    SpaceSolver(Pass pass, List<double[]> zeros) {
        threshold = pass.threshold;
        margin = pass.margin;
        encoded = Encoder.encode(out -> {
            Spaces.write(out, pass.space);
            out.points(zeros.stream()
                    .map(zero -> Arrays.stream(pass.space.vertices)
                            .mapToDouble(i -> zero[i])
                            .toArray())
                    .toList());
        });
    }

    private synchronized Question question() {
        if (question == null) {
            Decoder in = new Decoder(encoded);
            question = new Question(Spaces.read(in), in.points());
        }
        return question;
    }

    @Override
    public byte[] solve(byte[] task, StopSignal stop) {
        SearchSpace space = question().space();
        OracleRequest limits = OracleRequest.of(SymmetricMatrix.zero(1)).withStop(stop);
        Pass pass = new Pass(space, threshold, margin, Pass.UNLIMITED, limits, (running, work) -> true);
        PassTask.prepare(pass, task, () -> false);
        space.search(pass, question().zeros());
        return Encoder.encode(out -> pass.writeResult(out, true));
    }
}
