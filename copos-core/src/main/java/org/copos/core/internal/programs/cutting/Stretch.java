package org.copos.core.internal.programs.cutting;

import java.util.List;
import java.util.Optional;
import org.copos.api.ConeSection;
import org.copos.api.PolyhedralCone;
import org.copos.api.Vectors;
import org.copos.api.host.Store;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.runtime.Run;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.search.resume.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of rounds of a search, and its place in a checkpoint. A resumed solve goes through the same stretches,
 * and each starts from its {@link Snapshot}.
 *
 * <p>The oracle saves a long search under a hash of its matrix, so a resumed run must ask the very same question. Hence
 * a full search is made only in the first round after a snapshot, from the state that was read back from it.
 */
final class Stretch {
    private final ProximalSearch search;
    private final Run run;
    private final Budget budget;
    private final Schedule schedule;
    private final Optional<Store> store;
    private final String key;

    /** Whether the store holds a snapshot of this stretch. */
    private boolean saved;

    /** The state after the last round that no stop cut short, unless that is saved. */
    private @Nullable Snapshot unsaved;

    private long done;

    Stretch(ProximalSearch search, Model model, Run run, Budget budget) {
        this.search = search;
        this.run = run;
        this.budget = budget;
        schedule = new Schedule(run.settings().host());
        store = run.settings().host().store();
        int number = budget.nextStretch();
        key = store.isEmpty() ? "" : keyOf("cutting planes", number, model);
    }

    /** The key in a checkpoint of some work on a model. */
    static String keyOf(String work, int number, Model model) {
        return Encoder.hash(out -> write(out.text(work).integer(number), model));
    }

    /** Runs until it has made so many rounds, not counting those of feasibility restoration. */
    End advance(long rounds) {
        store.flatMap(kept -> kept.get(key)).ifPresent(state -> {
            done = search.restore(state);
            saved = true;
        });
        boolean maySearch = store.isEmpty() || saved;
        while (done < rounds && !budget.isSpent() && !budget.isAtReserve()) {
            Optional<End> end = search.next(maySearch);
            if (run.stop().isRaised()
                    && end.filter(each -> each == End.SOLVED || each == End.INFEASIBLE)
                            .isEmpty()) {
                break;
            } else if (end.isPresent()) {
                return end.get();
            }
            done += search.isRestoring() || search.isWaiting() ? 0 : 1;
            maySearch = store.isEmpty() || keepRound();
        }
        if (unsaved != null && (budget.isSpent() || saved)) {
            save(unsaved);
        } else if (unsaved != null) {
            store.orElseThrow().offer(key, search.encode(unsaved));
        }
        return budget.isSpent() ? End.LIMIT : done < rounds ? End.RESERVE : End.PAUSED;
    }

    /** Saves the search if that is due. True if it now stands where a resumed one would. */
    private boolean keepRound() {
        unsaved = search.snapshot(done);
        if (search.isWaiting()) {
            search.restore(save(unsaved));
            return true;
        } else if (schedule.isSaveDue()) {
            save(unsaved);
        }
        return false;
    }

    /** Once the store has the key, it takes each new state in memory, and writes it with its next save. */
    private byte[] save(Snapshot snapshot) {
        byte[] state = search.encode(snapshot);
        if (saved && !schedule.isSaveDue()) {
            store.orElseThrow().offer(key, state);
        } else {
            schedule.save(key, state);
        }
        saved = true;
        unsaved = null;
        return state;
    }

    private static void write(Encoder out, Model model) {
        CopositiveProgram program = model.program();
        out.real(model.eps()).counts(model.strictBlocks().toLongArray()).reals(program.cost());
        out.list(program.constraints(), Stretch::write).list(program.linearConstraints(), Stretch::write);
        out.list(program.set().asPolyhedron().orElse(List.of()), Stretch::write);
        // A set that has no facets is known only by its projections.
        out.reals(program.set().project(program.start()));
        out.reals(program.set().project(Vectors.scaled(-Tolerances.FAR, program.cost())));
    }

    private static void write(Block block, Encoder out) {
        out.text(block.cone().name()).integers(block.variables()).entries(block.constant());
        for (int variable : block.variables()) {
            out.entries(block.coefficients().get(variable));
        }
        if (block.cone() instanceof PolyhedralCone cone) {
            out.constraints(cone);
        } else if (block.cone() instanceof ConeSection cone) {
            out.constraints(cone.rows());
        }
    }

    private static void write(LinearConstraint row, Encoder out) {
        out.integers(row.variables()).reals(row.values()).real(row.lower()).real(row.upper());
    }
}
