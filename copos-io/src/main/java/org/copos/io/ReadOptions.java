package org.copos.io;

import java.util.Optional;
import org.copos.io.internal.content.Choices;
import org.copos.io.internal.content.Symmetry;

/** Settles what a file leaves open. Immutable. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(
            Optional.empty(), Optional.empty(), Optional.empty(), true, false, false, Choices.Goal.QUADRATIC_PROGRAM);

    private final Optional<String> variable;
    private final Optional<Symmetrize> symmetrize;
    private final Optional<DecimalMark> decimalMark;
    private final boolean exact;
    private final boolean graph;
    private final boolean scaling;
    private final Choices.Goal quadratic;

    private ReadOptions(
            Optional<String> variable,
            Optional<Symmetrize> symmetrize,
            Optional<DecimalMark> decimalMark,
            boolean exact,
            boolean graph,
            boolean scaling,
            Choices.Goal quadratic) {
        this.variable = variable;
        this.symmetrize = symmetrize;
        this.decimalMark = decimalMark;
        this.exact = exact;
        this.graph = graph;
        this.scaling = scaling;
        this.quadratic = quadratic;
    }

    /** Keeps exact entries, and refuses a file that is ambiguous. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Picks one variable of a .mat, .npz or JSON file, where {@code a.b} is the field b of a, or one sheet of a
     * workbook.
     */
    public ReadOptions withVariable(String name) {
        return new ReadOptions(Optional.of(name), symmetrize, decimalMark, exact, graph, scaling, quadratic);
    }

    public ReadOptions withSymmetrize(Symmetrize rule) {
        return new ReadOptions(variable, Optional.of(rule), decimalMark, exact, graph, scaling, quadratic);
    }

    /** Says whether 1,234 in a table is a little over one, or over a thousand. */
    public ReadOptions withDecimalMark(DecimalMark mark) {
        return new ReadOptions(variable, symmetrize, Optional.of(mark), exact, graph, scaling, quadratic);
    }

    /** False saves time and memory where {@link MatrixInput#exact} will not be called. */
    public ReadOptions withExact(boolean keep) {
        return new ReadOptions(variable, symmetrize, decimalMark, keep, graph, scaling, quadratic);
    }

    /** True reads a matrix as an adjacency matrix, and a table of two or three columns as a list of edges. */
    public ReadOptions withGraph(boolean asGraph) {
        return new ReadOptions(variable, symmetrize, decimalMark, exact, asGraph, scaling, quadratic);
    }

    /**
     * True divides a matrix by a power of ten, with a warning, if an entry is too large for a double. That suits a
     * question whose answer no positive factor changes. It needs the exact entries.
     */
    public ReadOptions withScaling(boolean allow) {
        return new ReadOptions(variable, symmetrize, decimalMark, exact, graph, allow, quadratic);
    }

    /**
     * Makes {@link Inputs#readQuadratic} read a matrix Q, or a list of triplets, as the problem of minimising or
     * maximising xᵀQx over binary x. It replaces {@link #withMaxCut}.
     */
    public ReadOptions withBinary(boolean maximize) {
        Choices.Goal goal = maximize ? Choices.Goal.BINARY_MAXIMUM : Choices.Goal.BINARY_MINIMUM;
        return new ReadOptions(variable, symmetrize, decimalMark, exact, graph, scaling, goal);
    }

    /**
     * Makes {@link Inputs#readQuadratic} read a weighted graph as the problem of its largest cut, in which x gives each
     * vertex its side, 0 or 1. It replaces {@link #withBinary}.
     */
    public ReadOptions withMaxCut() {
        return new ReadOptions(variable, symmetrize, decimalMark, exact, graph, scaling, Choices.Goal.MAX_CUT);
    }

    public Optional<String> variable() {
        return variable;
    }

    public Optional<Symmetrize> symmetrize() {
        return symmetrize;
    }

    public Optional<DecimalMark> decimalMark() {
        return decimalMark;
    }

    public boolean exact() {
        return exact;
    }

    public boolean graph() {
        return graph;
    }

    public boolean scaling() {
        return scaling;
    }

    Choices choices() {
        return choices(graph ? Choices.Goal.GRAPH : Choices.Goal.WHATEVER_IT_HOLDS);
    }

    Choices quadraticChoices() {
        return choices(quadratic);
    }

    private Choices choices(Choices.Goal goal) {
        boolean matrix = goal == Choices.Goal.WHATEVER_IT_HOLDS;
        return new Choices(
                goal,
                variable,
                symmetrize.map(rule -> Symmetry.Rule.valueOf(rule.name())),
                decimalMark.map(mark -> mark == DecimalMark.POINT ? '.' : ','),
                exact && matrix,
                scaling && exact && matrix);
    }
}
