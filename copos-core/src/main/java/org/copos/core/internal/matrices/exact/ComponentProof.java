package org.copos.core.internal.matrices.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.check.rules.Partition;
import org.copos.check.rules.Weights;
import org.copos.numerics.Cholesky;
import org.copos.numerics.search.graph.Bits;
import org.copos.numerics.search.graph.CliqueSpace;
import org.copos.numerics.search.graph.VertexOrder;
import org.copos.numerics.search.support.RelaxedExplorer;
import org.copos.numerics.search.support.SupportSpace;
import org.copos.numerics.search.tree.Pass;
import org.copos.numerics.search.tree.SearchSpace;
import org.copos.numerics.search.tree.Subtree;

/**
 * The proof for one component: first a look at pairs and at a scouted point, then the cheapest complete argument.
 *
 * <p>That is a clique search for a two-valued matrix under any positive diagonal scaling, Cholesky's method for a
 * definite one, elimination in integers for a singular semidefinite one, and the tangent plane at a zero if the form is
 * strictly convex on the simplex. Any other gets the search over supports.
 */
final class ComponentProof {
    private final Component component;
    private final Discoveries found;
    private final Resources resources;
    private final boolean[][] apart;
    private double[] lowest = {};

    /** The value at the scouted point. Without one, the component is hoped to be clear of the boundary. */
    private double lowestValue = Tolerances.CLEARLY_POSITIVE;

    ComponentProof(Component component, Discoveries found, Resources resources) {
        this.component = component;
        this.found = found;
        this.resources = resources;
        apart = new boolean[component.order()][component.order()];
    }

    Component component() {
        return component;
    }

    /** Examines every support of two rows. */
    void examinePairs(StopSignal stop) {
        for (int i = 0; i < component.order() && !found.refuted(); i++) {
            Stops.poll(stop);
            for (int j = 0; j < i && !found.refuted(); j++) {
                apart[i][j] = !component.isDefinitePair(i, j);
                apart[j][i] = apart[i][j];
                if (apart[i][j] && component.sign(i, j) < 0) {
                    found.examine(component.point(
                            new int[] {j, i}, List.of(component.exact(i, j).negate(), component.exact(j, j))));
                }
            }
        }
    }

    /** Examines a good point of the scaled matrix, and the stationary point near it if its value is about 0. */
    void examine(double[] point, StopSignal stop) {
        lowest = point;
        lowestValue = component.scaled().quadraticForm(point);
        if (lowestValue < (found.zero().isEmpty() ? Tolerances.NEAR_ZERO : 0)) {
            found.examineNear(component.point(point), stop);
        }
    }

    /**
     * Whether the checker accepted the component as a block. If not, the obstacle has been examined.
     *
     * @param mayDeflate whether to try for more than is claimed, which is quicker where it is true
     * @param patience ends the search over supports
     * @param stop ends a clique search
     */
    boolean prove(Partition partition, boolean mayDeflate, StopSignal patience, StopSignal stop) {
        Optional<GraphMatrix> graph = GraphMatrix.recognise(component, apart, patience);
        return graph.isPresent()
                ? searchCliques(graph.get(), partition, stop)
                : searchSupports(partition, mayDeflate, patience);
    }

    private boolean searchCliques(GraphMatrix graph, Partition partition, StopSignal stop) {
        long[][] neighbours = graph.neighbours();
        int[] order = VertexOrder.of(neighbours, stop);
        int allowed = graph.largestAllowed(found.zero().isEmpty());
        BlockProof proof = new BlockProof(partition, component.inInput(order), 0, 0, resources, stop);
        proof.weigh(allowed, filled(1), filled(Weights.WHOLE));
        SearchSpace space = new CliqueSpace(order, Bits.renumbered(neighbours, order), 1);
        proof.runKept(proof.newPass(space, 1 / (allowed + 0.5), component.scaled()), found.form())
                .map(weights -> IntStream.range(0, order.length)
                        .filter(i -> weights[i] > 0)
                        .map(i -> order[i])
                        .toArray())
                .ifPresent(clique -> found.examine(graph.centre(clique)));
        return proof.block().isProved();
    }

    private boolean searchSupports(Partition partition, boolean mayDeflate, StopSignal stop) {
        // Deflation spoils a singular convex matrix, and a large one has no relaxation to make up for that.
        boolean deflated = mayDeflate
                && lowestValue >= Tolerances.CLEARLY_POSITIVE
                && !(component.order() > RelaxedExplorer.LARGEST_ORDER && seemsConvex(stop));
        double[] loads = component.negativeLoads();
        int[] order = searchOrder(loads);
        int[] rows = component.inInput(order);
        double room = Math.max(Tolerances.LEAST_ROOM, Math.min(lowestValue / 4, Tolerances.MOST_ROOM));
        BlockProof proof = new BlockProof(partition, rows, deflated ? Tolerances.DEFLATION : 0, room, resources, stop);
        SupportSpace space = new SupportSpace(proof.block()::image, Subtree.everything(rows.length).candidates, 0);
        for (int k = 0; k < order.length; k++) {
            space.noteScale(k, component.relativeScale(order[k]));
        }
        while (space.cleared < order.length && loads[order[space.cleared]] < Tolerances.DOMINANT) {
            space.cleared++;
        }
        Pass pass = proof.newPass(space, 0, component.scaled());
        if (!deflated && seemsConvex(stop) && (space.isConvex(pass) || settlesSingular(proof, rows, stop))) {
            return proof.block().isProved();
        }
        if (found.zero().isPresent()
                && TangentPlane.proves(proof, found.zero().get(), rows, k -> component.relativeScale(order[k]))) {
            return true;
        }
        proof.runKept(pass, found.form()).ifPresent(witness -> {
            double[] point = new double[order.length];
            IntStream.range(0, order.length).forEach(i -> point[order[i]] = witness[i]);
            found.examineNear(component.point(point), stop);
        });
        proof.obstacle().ifPresent(point -> found.examineNear(point.inRows(rows), stop));
        return proof.block().isProved();
    }

    /** The dominant rows need no search. The others follow, the most loaded first, so that a witness turns up early. */
    private static int[] searchOrder(double[] loads) {
        long[] keys = new long[loads.length];
        // The bits of a positive float are in the order of its value.
        Arrays.setAll(
                keys,
                i -> loads[i] < Tolerances.DOMINANT
                        ? i
                        : (long) Float.floatToIntBits((float) (1 / loads[i])) << 32 | i);
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, k -> (int) keys[k]);
        return order;
    }

    private boolean seemsConvex(StopSignal stop) {
        return Cholesky.isDefinite(component.order(), work -> !stop.isRaised(), (i, row) -> {
            component.scaled().copyRow(i, row);
            row[i] += Tolerances.NEAR_ZERO;
        });
    }

    /**
     * Whether a component that seems singular and convex was proved, or gave an obstacle. A convex matrix has either a
     * zero or a point with a positive image, and descent finds whichever it is.
     */
    private boolean settlesSingular(BlockProof proof, int[] rows, StopSignal stop) {
        if (found.zero().isPresent()) {
            return proof.isSemidefinite(new BigInteger[0]);
        }
        Point point =
                component.descendUntilSigned(lowest.length == 0 ? Point.unit(rows[0]) : component.point(lowest), stop);
        found.examine(point);
        return found.refuted()
                || found.zero().isPresent()
                || proof.isSemidefinite(Arrays.stream(rows).mapToObj(point::at).toArray(BigInteger[]::new));
    }

    private int[] filled(int value) {
        int[] values = new int[component.order()];
        Arrays.fill(values, value);
        return values;
    }
}
