package org.copos.oracle.bnb;

import java.util.List;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.OracleRequest;
import org.copos.io.generate.RandomMatrices;
import org.copos.numerics.SemidefiniteProjection;
import org.copos.numerics.search.graph.Bits;
import org.copos.numerics.search.graph.CliqueBound;
import org.copos.numerics.search.graph.Subgraph;
import org.copos.numerics.search.support.Face;
import org.copos.numerics.search.support.Node;
import org.copos.numerics.search.support.SignRule;
import org.copos.numerics.search.tree.Subtree;
import org.copos.oracle.bnb.scale.UnitMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The inner steps of {@code bnb}. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class KernelBenchmarks {
    @Param({"50", "200"})
    public int order;

    private OracleRequest request;
    private double[][] matrix;
    private double[][] result;
    private SemidefiniteProjection projection;
    private Node parent;
    private Node child;
    private SignRule signs;
    private double threshold;
    private double[] row;
    private int[] suspects;
    private CliqueBound cliqueBound;
    private long[] vertices;
    private long[] branches;

    /** JMH needs this. */
    public KernelBenchmarks() {}

    @Setup
    public void setUp() {
        SymmetricMatrix source = RandomMatrices.unitDiagonal(order, 1);
        request = OracleRequest.of(source);
        matrix = SymmetricMatrix.of(order, new UnitMatrix(source)).toArray();
        result = source.toArray();
        projection = new SemidefiniteProjection(order);
        threshold = 0.2;
        row = new double[order];
        suspects = new int[order];
        signs = new SignRule(order);
        child = new Node(order, false);
        Subtree whole = Subtree.everything(order);
        child.reset(whole, new Face(new UnitMatrix(source), whole.candidates, 0), threshold);
        for (int depth = 0; depth < 4; depth++) {
            parent = child;
            child = new Node(order, false);
            pivot();
        }

        long[][] neighbours = new long[order][];
        for (int i = 0; i < order; i++) {
            neighbours[i] = Bits.empty(order);
            for (int j = 0; j < order; j++) {
                if (matrix[i][j] < 0.7) {
                    Bits.set(neighbours[i], j);
                }
            }
        }
        Subgraph graph = Subgraph.whole(neighbours);
        vertices = graph.everything();
        branches = graph.everything();
        cliqueBound = new CliqueBound(graph);
    }

    /** From three chosen vertices to four. */
    @Benchmark
    public final int pivot() {
        double pivot = parent.diagonal[0];
        parent.schurRow(0, matrix[parent.candidates[0]], threshold, row);
        child.descendFrom(parent, 0, row, suspects);
        child.completeFactor(parent);
        parent.diagonal[0] = pivot;
        return child.size;
    }

    @Benchmark
    public int signRule() {
        signs.choose(child);
        return child.branchCount;
    }

    @Benchmark
    public long cliqueBound() {
        return cliqueBound.leaveBranches(vertices, order / 5, branches);
    }

    @Benchmark
    public boolean negativePart() {
        return projection.negativePart(matrix, result, work -> true);
    }

    @Benchmark
    public List<double[]> scout() {
        return new BnbOracle().scout(request);
    }
}
