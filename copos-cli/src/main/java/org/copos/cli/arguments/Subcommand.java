package org.copos.cli.arguments;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The commands, in the order of the help. */
public enum Subcommand {
    SOLVE(
            "FILE...",
            "Minimise c'x subject to A0 + sum x_i A_i copositive and x in S. For a graph the optimum is its"
                    + " clique number.",
            "copos generate program --order 100 | copos solve -"),
    STQP(
            "FILE...",
            "Minimise x'Qx + c'x over the standard simplex. For a graph the minimum is 1 / its clique number.",
            "copos generate uniform --order 1000 | copos stqp -"),
    COPOSITIVE(
            "FILE...",
            "Decide whether a matrix, taken exactly as written, is copositive, and whether strictly.",
            "copos generate horn | copos copositive -"),
    CP(
            "FILE...",
            "Decide whether a matrix is completely positive: BB' for some B with no negative entry.",
            "copos generate completely-positive --order 20 | copos cp -"),
    QP(
            "FILE...",
            "Find the global optimum of x'Qx + c'x over a polyhedron, with some variables binary or integer.",
            "echo '{\"Q\": [[-1, 2], [2, -3]], \"upper\": 1}' | copos qp -"),
    VERIFY(
            "FILE RESULT",
            "Check a result that was saved with --json against its input.",
            "copos solve graph.clq --json > result.json\ncopos verify graph.clq result.json"),
    GENERATE(
            "[FAMILY]",
            "Write a seeded instance. With no FAMILY, list the families.",
            "copos generate uniform --order 500 --seed 1 --output q.npy\n"
                    + "copos generate hamming --order 6 --distance 4 | copos solve -"),
    ORACLES(
            "",
            "List the installed oracles with their guarantees, and the sets, problems and cones.",
            "copos oracles --plugins my-plugins"),
    SERVE(
            "",
            "Answer requests on standard input until it ends, for the Python package and other programs.",
            "echo '{\"id\": 1, \"words\": [\"stqp\", \"q.npy\"]}' | copos serve"),
    COMPLETION("", "Print the completion script for bash and zsh.", "source <(copos completion)");

    final String description;
    final String example;
    private final String operands;

    Subcommand(String operands, String description, String example) {
        this.operands = operands;
        this.description = description;
        this.example = example;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What it takes beside options. Brackets mark one that may be left out, and dots one that may be repeated. */
    List<String> operands() {
        return operands.isEmpty() ? List.of() : List.of(operands.split(" "));
    }

    Set<Flag> flags() {
        Set<Flag> flags = switch (this) {
            case SOLVE ->
                iterating(Flag.CONE, Flag.GRAPH, Flag.PROVE, Flag.PROOF, Flag.SOLVE_EPS, Flag.RADIUS, Flag.LIPSCHITZ);
            case STQP -> asking(Flag.CONE, Flag.GRAPH, Flag.MAXIMIZE, Flag.PROVE, Flag.PROOF, Flag.STQP_EPS);
            case COPOSITIVE -> asking(Flag.CONE, Flag.PROVE, Flag.PROOF, Flag.COPOSITIVE_EPS);
            case CP -> iterating(Flag.DISTANCE, Flag.PROVE, Flag.PROOF, Flag.T);
            case QP -> asking(Flag.QP_EPS, Flag.BINARY, Flag.MAX_CUT, Flag.QP_MAXIMIZE);
            case VERIFY -> searching(Flag.CONE, Flag.GRAPH, Flag.CHECK_PROOF);
            case GENERATE -> with(EnumSet.range(Flag.ORDER, Flag.FAMILY_SEED), Flag.OUTPUT);
            case ORACLES -> EnumSet.of(Flag.PLUGINS, Flag.JSON);
            case SERVE, COMPLETION -> EnumSet.noneOf(Flag.class);
        };
        if (EnumSet.of(SOLVE, STQP, COPOSITIVE, QP).contains(this)) {
            with(flags, Flag.CHECKPOINT, Flag.CHECKPOINT_INTERVAL);
        }
        if (this == SOLVE || this == QP) {
            with(flags, Flag.VERBOSE, Flag.WITHOUT);
        }
        return with(flags, Flag.HELP, Flag.VERSION);
    }

    private static Set<Flag> iterating(Flag... own) {
        return with(asking(own), Flag.METHOD, Flag.MAX_ITERATIONS, Flag.ALPHA, Flag.NO_LAZY);
    }

    private static Set<Flag> asking(Flag... own) {
        return with(searching(own), Flag.REPORT, Flag.TRACE);
    }

    private static Set<Flag> searching(Flag... own) {
        Set<Flag> flags = EnumSet.of(Flag.VARIABLE, Flag.SYMMETRIZE, Flag.DECIMAL, Flag.JSON, Flag.QUIET);
        with(flags, Flag.TIME_LIMIT, Flag.THREADS, Flag.SEED, Flag.ORACLE, Flag.PLUGINS, Flag.PHI, Flag.SAMPLES);
        return with(flags, own);
    }

    private static Set<Flag> with(Set<Flag> flags, Flag... more) {
        flags.addAll(List.of(more));
        return flags;
    }
}
