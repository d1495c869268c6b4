package org.copos.core.internal.matrices.exact;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.copos.api.host.Cluster;
import org.copos.api.host.Store;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.resume.Schedule;
import org.copos.numerics.search.tree.LongPass;
import org.copos.numerics.search.tree.Pass;

/**
 * The proof of a block, across runs and processes. Subtrees leave a process only when its checker owes just those, and
 * the next checker takes its word for the rest. The file, if one is wanted, gets every part and so needs no such trust.
 */
final class KeptProof implements LongPass.Owner {
    private static final String TRUST = "Parts of the proof were checked in an earlier run or on the cluster, and were"
            + " not checked again here. A proof file holds them all.";

    private final BlockProof proof;
    private final BlockClaim claim;
    private final Schedule schedule;
    private final Resources resources;
    private final Optional<Store> store;
    private final String key;
    private final Pieces pieces = new Pieces(this::keep);

    /** Where the store has the text of the parts so far. */
    private final List<Long> places = new ArrayList<>();

    /** Whether the store lacks a piece of the text. No later state could then be resumed to a whole proof. */
    private volatile boolean lacksText;

    private long earlierNodes;

    /** Takes up the saved state of this claim, if there is one. */
    KeptProof(BlockProof proof, BlockClaim claim, Pass pass, Schedule schedule, Resources resources) {
        this.proof = proof;
        this.claim = claim;
        this.schedule = schedule;
        this.resources = resources;
        store = schedule.host().store();
        key = store.isEmpty() ? "" : Encoder.hash(out -> claim.write(out.text("proof")));
        proof.divert(pieces, claim.wantsText);
        store.ifPresent(kept -> resources.file().warnOfFaults(kept::warn));
        store.flatMap(kept -> kept.get(key)).map(Decoder::new).ifPresent(in -> restore(in, pass));
    }

    /** The open subtrees of a pass, as a block takes them. */
    static List<int[][]> owed(Pass pass) {
        return pass.frontier().subtrees().stream()
                .map(subtree -> new int[][] {subtree.chosen, subtree.candidates})
                .toList();
    }

    private void restore(Decoder in, Pass pass) {
        if (pass.resume(in.bytes())) {
            earlierNodes = in.count();
            proof.countEarlier(earlierNodes);
            Weighing.read(in, proof);
            places.addAll(in.list(Decoder::count));
            places.forEach(place -> resources.file().append(store.orElseThrow().piece(place)));
            trust(pass);
        }
    }

    private void trust(Pass pass) {
        proof.block().reopen(owed(pass));
        resources.notes().accept(TRUST);
    }

    private void keep(byte[] piece) {
        resources.file().append(piece);
        if (store.isPresent() && !lacksText) {
            try {
                places.add(store.get().append(piece));
            } catch (UncheckedIOException e) {
                lacksText = true;
                store.get().warn("The checkpoint is out of date: " + e.getMessage() + ".");
            }
        }
    }

    /** After a part that was cut short, the last state stands: its subtrees would be proved twice. */
    @Override
    public void save(Pass pass) {
        pieces.cut();
        if (lacksText) {
            schedule.skipSave();
        } else if (store.isPresent() && !pass.overlaps() && proof.block().owesJust(owed(pass))) {
            schedule.save(key, Encoder.encode(out -> {
                Weighing.write(out.bytes(pass.state()).count(earlierNodes + pass.nodes()), proof);
                out.list(places, (place, same) -> out.count(place));
            }));
        }
    }

    /** Saves a pass that has ended, for whatever reason. */
    void finish(Pass pass) {
        save(pass);
    }

    @Override
    public Cluster.Solver solver(Pass pass) {
        if (!proof.block().owesJust(owed(pass))) {
            throw new IllegalStateException("the search and the checker have lost step");
        }
        return new BlockSolver(claim, proof, pass);
    }

    @Override
    public boolean absorb(Pass pass, List<Decoder> results) {
        for (Decoder in : results) {
            Weighing.read(in, proof);
            in.list(Decoder::bytes).forEach(this::keep);
            in.list(BlockSolver::readPoint).forEach(proof::meet);
        }
        trust(pass);
        return proof.obstacle().isEmpty();
    }
}
