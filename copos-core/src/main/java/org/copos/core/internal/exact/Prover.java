package org.copos.core.internal.exact;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.copos.api.ExactMatrix;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.core.internal.plugins.Log;

/**
 * Decides copositivity with no tolerance. Floating point only suggests where to look, or is rounded rigorously.
 *
 * <p>Call a support critical if its principal submatrix is not strictly copositive while all smaller ones are. It holds
 * a witness, or a zero u. A matrix is copositive exactly when no critical support holds a witness and Au ≥ 0 for each
 * such zero: a minimal submatrix M that is not copositive has M⁻¹ ≤ 0 (Cottle, Habetler and Lemke), so Mu ≥ 0 would
 * give u ≤ 0. The negative entries of a critical support connect it, so each component is taken alone.
 */
public final class Prover {
    private final ExactMatrix matrix;
    private final Discoveries found;
    private final List<ComponentProof> open = new ArrayList<>();
    private boolean surveyed;

    public Prover(ExactMatrix matrix) {
        this.matrix = matrix;
        found = new Discoveries(matrix);
    }

    /** A proof with no scout, given up when the signal is raised. */
    public static Prover attempt(ExactMatrix matrix, StopSignal stop) {
        Prover prover = new Prover(matrix);
        prover.prove(scaled -> Optional.empty(), stop, stop);
        return prover;
    }

    /**
     * Makes the proof. Call it once.
     *
     * @param scout suggests a low point of a matrix on the simplex
     * @param patience ends the search over supports, for which floating point is the quicker alternative
     * @param stop ends everything
     */
    public void prove(Function<SymmetricMatrix, Optional<double[]>> scout, StopSignal patience, StopSignal stop) {
        try {
            survey(patience, stop);
            for (ComponentProof proof : open) {
                if (!found.refuted() && proof.component().order() > 2) {
                    scout.apply(proof.component().scaled()).ifPresent(point -> proof.examine(point, patience));
                }
            }
            for (Iterator<ComponentProof> proofs = open.iterator(); proofs.hasNext() && !found.refuted(); ) {
                if (proofs.next().complete(stop)) {
                    proofs.remove();
                }
            }
        } catch (Abandoned e) {
            Log.LOGGER.debug("a proof was given up with {} components open", open.size());
        }
    }

    private void survey(StopSignal patience, StopSignal stop) {
        for (int i = 0; i < matrix.order() && !found.refuted(); i++) {
            if (Fractions.sign(matrix, i, i) <= 0) {
                Abandoned.ifRaised(stop);
                found.examine(Point.unit(i));
            }
        }
        for (int[] rows : found.refuted() ? List.<int[]>of() : Components.of(matrix, sign -> sign < 0, stop)) {
            if (rows.length > 1 && !found.refuted()) {
                ComponentProof proof = new ComponentProof(new Component(matrix, rows, stop), found, patience);
                proof.examinePairs(stop);
                open.add(proof);
            }
        }
        Abandoned.ifRaised(stop);
        surveyed = true;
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
        return surveyed && open.isEmpty() && !found.refuted();
    }

    /** The components on which the answer still depends, unless the proof was stopped before it knew them. */
    public Optional<List<Component>> openComponents() {
        return surveyed
                ? Optional.of(open.stream().map(ComponentProof::component).toList())
                : Optional.empty();
    }

    /** Examines a point that a floating-point search found for an open component. */
    public void examine(Component component, double[] point, StopSignal stop) {
        try {
            open.stream()
                    .filter(proof -> proof.component().equals(component))
                    .forEach(proof -> proof.examine(point, stop));
        } catch (Abandoned e) {
            Log.LOGGER.debug("the support of a point was not searched to its end");
        }
    }
}
