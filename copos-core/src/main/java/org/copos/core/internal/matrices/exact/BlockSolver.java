package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.host.Cluster;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.support.Spaces;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.PassTask;
import org.copos.numerics.search.tree.SearchSpace;
import org.jspecify.annotations.Nullable;

/** Proves subtrees of a block in another process, to a checker of its own. */
final class BlockSolver implements Cluster.Solver {
    private static final long serialVersionUID = 1;

    private record Question(BlockClaim claim, SearchSpace space) {}

    private final double threshold;
    private final double room;
    private final byte[] weights;
    private final byte[] encoded;
    private transient @Nullable Question question;

    BlockSolver(BlockClaim claim, BlockProof proof, Pass pass) {
        threshold = pass.threshold;
        room = proof.room();
        weights = Encoder.encode(out -> Weighing.write(out, proof));
        encoded = Encoder.encode(out -> {
            claim.write(out);
            Spaces.write(out, pass.space);
        });
    }

    private synchronized Question question() {
        if (question == null) {
            Decoder in = new Decoder(encoded);
            question = new Question(BlockClaim.read(in), Spaces.read(in));
        }
        return question;
    }

    @Override
    public byte[] solve(byte[] task, StopSignal stop) {
        BlockClaim claim = question().claim();
        SearchSpace space = question().space();
        BlockProof proof = claim.attempt(room, stop);
        Weighing.read(new Decoder(weights), proof);
        List<byte[]> text = new ArrayList<>();
        Pieces pieces = new Pieces(text::add);
        proof.divert(pieces, claim.wantsText);
        Pass pass = proof.newPass(space, threshold, SymmetricMatrix.zero(1));
        // One piece, or less if room is short, ends the task, as the driver holds the results of a whole round.
        PassTask.prepare(pass, task, () -> !text.isEmpty() || pieces.size() > pass.room());
        proof.block().reopen(KeptProof.owed(pass));
        boolean whole = proof.run(space, pass).isEmpty() && proof.obstacle().isEmpty();
        pieces.cut();
        if (whole && (pass.overlaps() || !proof.block().owesJust(KeptProof.owed(pass)))) {
            throw new IllegalStateException("a part of the proof was left unfinished");
        }
        return Encoder.encode(out -> {
            pass.writeResult(out, whole);
            Weighing.write(out, proof);
            out.list(whole ? text : List.<byte[]>of(), (piece, same) -> out.bytes(piece));
            out.list(
                    proof.obstacle().stream().toList(),
                    (point, same) -> out.integers(point.support())
                            .list(List.of(point.values()), (value, again) -> out.big(value)));
        });
    }

    static Point readPoint(Decoder in) {
        return Point.of(in.integers(), in.list(Decoder::big).toArray(BigInteger[]::new));
    }
}
