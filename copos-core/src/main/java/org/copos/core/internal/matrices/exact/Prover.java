package org.copos.core.internal.matrices.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.copos.api.ExactMatrix;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.check.ProofChecker;
import org.copos.check.Theorem.Relation;
import org.copos.check.rules.Form;
import org.copos.check.rules.Partition;
import org.copos.core.internal.runtime.plugins.Log;

/**
 * Decides whether Q − tE is copositive, with no tolerance. The search that {@code bnb} runs finds the tree, and the
 * checker replays each step as it is taken. "Proved" is the checker's word alone, whether or not a file is written.
 *
 * <p>It first tries to prove strict copositivity. A zero changes the claim, and then the proof starts again.
 */
public final class Prover {
    private final Form form;
    private final Resources resources;
    private final Discoveries found;
    private final List<ComponentProof> components = new ArrayList<>();
    private boolean surveyed;
    private int accepted;
    private boolean proved;

    /** Prepares to decide whether Q is at least {@code level} on the simplex. */
    public Prover(ExactMatrix matrix, Rational level, Resources resources) {
        this.resources = resources;
        form = new Form(matrix, level);
        found = new Discoveries(form);
    }

    /** A proof of copositivity on one thread with no scout, given up when the signal is raised. */
    public static Prover attempt(ExactMatrix matrix, StopSignal stop) {
        Prover prover = new Prover(matrix, Rational.ZERO, Resources.modest());
        prover.prove(scaled -> Optional.empty(), stop, stop);
        return prover;
    }

    /** Examines a nonnegative point that may be a zero or a witness. */
    public void examine(Point point) {
        found.examine(point);
    }

    /**
     * Makes the proof, and commits its file if the matrix is copositive. Call it once.
     *
     * @param scout suggests a low point of a matrix on the simplex
     * @param patience ends the search over supports, for which floating point is the quicker alternative
     * @param stop ends everything
     */
    public void prove(Function<SymmetricMatrix, Optional<double[]>> scout, StopSignal patience, StopSignal stop) {
        try {
            survey(stop);
            for (ComponentProof proof : components) {
                if (!found.refuted() && proof.component().order() > 2) {
                    scout.apply(proof.component().scaled()).ifPresent(point -> proof.examine(point, patience));
                }
            }
            // Each obstacle rules out the attempt that met it: with deflation, strictly, or at all.
            if (!isDecided() && found.zero().isEmpty()) {
                proved = replay(true, patience, stop);
            }
            if (!isDecided() && found.zero().isEmpty()) {
                proved = replay(false, patience, stop);
            }
            if (!isDecided() && found.zero().isPresent()) {
                proved = replay(false, patience, stop);
            }
        } catch (CancellationException e) {
            Log.LOGGER.debug("a proof was given up with {} components open", components.size() - accepted);
        }
    }

    private boolean isDecided() {
        return proved || found.refuted();
    }

    private void survey(StopSignal stop) {
        for (int i = 0; i < form.order() && !found.refuted(); i++) {
            if (form.sign(i, i) <= 0) {
                Stops.poll(stop);
                found.examine(Point.unit(i));
            }
        }
        for (int[] rows : found.refuted() ? List.<int[]>of() : Components.of(form, sign -> sign < 0, stop)) {
            if (rows.length > 1 && !found.refuted()) {
                ComponentProof proof = new ComponentProof(new Component(form, rows, stop), found, resources);
                proof.examinePairs(stop);
                components.add(proof);
            }
        }
        Stops.poll(stop);
        surveyed = true;
    }

    /** Whether the checker accepted every block, and that they cover the matrix. */
    private boolean replay(boolean mayDeflate, StopSignal patience, StopSignal stop) {
        Stops.poll(stop);
        Optional<Point> zero = found.zero();
        startFile(zero.isEmpty() ? Relation.ABOVE : Relation.EQUAL, zero);
        Partition partition = new Partition(form, zero.isEmpty());
        for (accepted = 0; accepted < components.size(); accepted++) {
            if (!components.get(accepted).prove(partition, mayDeflate, patience, stop)) {
                return false;
            }
        }
        if (!partition.isProved(stop)) {
            throw new IllegalStateException("the components do not cover the matrix");
        }
        endFile();
        return true;
    }

    /** Commits a file that proves the matrix not copositive. The witness has been evaluated exactly. */
    public void writeRefutation(Point witness) {
        startFile(Relation.BELOW, Optional.of(witness));
        endFile();
    }

    private void startFile(Relation relation, Optional<Point> point) {
        Lines lines = resources.file().newLines();
        lines.word(ProofChecker.FORMAT).end().word("order").number(form.order()).end();
        lines.word(relation.id())
                .numbers(form.level().numerator(), form.level().denominator())
                .end();
        point.ifPresent(
                x -> lines.word("point").list(x.support()).numbers(x.values()).end());
        resources.file().restart();
        resources.file().append(lines);
    }

    private void endFile() {
        resources.file().append(resources.file().newLines().word("end").end());
        resources.file().commit();
    }

    /** A nonnegative point with xᵀAx &lt; 0. */
    public Optional<Point> witness() {
        return found.witness();
    }

    /** A nonnegative point with xᵀAx = 0. If the matrix is proved copositive without one, it is strictly so. */
    public Optional<Point> zero() {
        return found.zero();
    }

    public boolean isProvedCopositive() {
        return proved;
    }

    /** The components on which the answer still depends, unless the proof was stopped before it knew them. */
    public Optional<List<Component>> openComponents() {
        return surveyed
                ? Optional.of(components.stream()
                        .skip(accepted)
                        .map(ComponentProof::component)
                        .toList())
                : Optional.empty();
    }

    /** Examines a point that a floating-point search found for an open component. */
    public void examine(Component component, double[] point, StopSignal stop) {
        try {
            components.stream()
                    .filter(proof -> proof.component().equals(component))
                    .forEach(proof -> proof.examine(point, stop));
        } catch (CancellationException e) {
            Log.LOGGER.debug("the stationary point near a point was not reached");
        }
    }
}
