package org.copos.cli.arguments;

import java.util.List;

/** Every option of every command, in the order of the help. Two may share a name if no command takes both. */
public enum Flag {
    CONE(
            Group.QUESTION,
            "--cone CONE",
            Value.TEXT,
            "A product such as orthant:2,lorentz:3,psd:2 (default: the file's, else the orthant)."),
    MAXIMIZE(Group.QUESTION, "--maximize", Value.NONE, "Find the maximum."),
    QP_MAXIMIZE(Group.QUESTION, "--maximize", Value.NONE, "With --binary, find the maximum."),
    DISTANCE(
            Group.QUESTION, "--distance", Value.NONE, "Go on to the distance from the matrix, at norm 1, to the cone."),
    PROVE(Group.QUESTION, "--prove", Value.NONE, "Go on until the answer is proved in exact arithmetic, or a limit."),
    PROOF(
            Group.QUESTION,
            "--proof FILE",
            Value.PATH,
            "Prove, and write the proof, which 'copos verify --proof' checks."),
    CHECK_PROOF(Group.QUESTION, "--proof FILE", Value.PATH, "Check this proof, with no search."),
    SOLVE_EPS(
            Group.QUESTION,
            "--eps E",
            Value.NUMBER,
            "Cutting planes: the relative gap and the violation (default 1e-6)."
                    + " Algorithm 1: its absolute epsilon (default 0.01)."),
    STQP_EPS(
            Group.QUESTION,
            "--eps E",
            Value.NUMBER,
            "The absolute accuracy (default: 1e-9 of the range of the entries)."),
    QP_EPS(Group.QUESTION, "--eps E", Value.NUMBER, "The absolute gap (default: about 1e-7 of the objective)."),
    COPOSITIVE_EPS(
            Group.QUESTION, "--eps E", Value.NUMBER, "The oracle's accuracy where there is no proof (default: exact)."),

    GRAPH(Group.INPUT, "--graph", Value.NONE, "The input is an adjacency matrix or an edge list."),
    BINARY(
            Group.INPUT,
            "--binary",
            Value.NONE,
            "The input is a matrix Q or its triplets: minimise x'Qx over binary x."),
    MAX_CUT(Group.INPUT, "--max-cut", Value.NONE, "The input is a weighted graph: find its largest cut."),
    VARIABLE(Group.INPUT, "--variable NAME", Value.TEXT, "The matrix to read, in a file that holds several."),
    SYMMETRIZE(
            Group.INPUT,
            "--symmetrize HOW",
            Value.SYMMETRIZE,
            "Make an asymmetric matrix symmetric: average, upper or lower."),
    DECIMAL(
            Group.INPUT,
            "--decimal MARK",
            Value.DECIMAL_MARK,
            "The decimal mark of a table in which 1,234 is ambiguous: point or comma."),

    ORDER(Group.INSTANCE, "-n --order N", Value.INTEGER, "The order of the matrices, or the size of the graph."),
    VARIABLES(Group.INSTANCE, "-m --variables M", Value.INTEGER, "The number of variables, or of a factor's columns."),
    DENSITY(Group.INSTANCE, "--density P", Value.NUMBER, "The probability of an edge."),
    HAMMING_DISTANCE(Group.INSTANCE, "--distance D", Value.INTEGER, "The least Hamming distance between joined words."),
    WEIGHT(Group.INSTANCE, "--weight W", Value.INTEGER, "The number of ones in a Johnson graph's words."),
    FORM(Group.INSTANCE, "--form NAME", Value.FORM, "How Burer's dual is written: published, squares or penalty."),
    COUNT(Group.INSTANCE, "--count N", Value.INTEGER, "The number of modes, periods or samples."),
    FAMILY_SEED(Group.INSTANCE, "--seed N", Value.COUNT, "The seed of a random family (default 0)."),

    JSON(Group.OUTPUT, "--json", Value.NONE, "Print one line of JSON for each result, and nothing else."),
    QUIET(Group.OUTPUT, "-q --quiet", Value.NONE, "Print the answer alone, with no progress."),
    REPORT(
            Group.OUTPUT,
            "--report FILE.html",
            Value.PATH,
            "Write a page with the answer, its convergence and the matrix."),
    TRACE(Group.OUTPUT, "--trace FILE.csv", Value.PATH, "Write the history of the bounds."),
    OUTPUT(
            Group.OUTPUT,
            "-o --output FILE",
            Value.PATH,
            "Write here, in the format of the extension (default: standard output)."),

    TIME_LIMIT(
            Group.SEARCH,
            "--time-limit SECONDS",
            Value.SECONDS,
            "Stop each file's solve after this long, with the best answer so far."),
    MAX_ITERATIONS(
            Group.SEARCH,
            "--max-iterations N",
            Value.COUNT,
            "Stop after this many iterations, with the best answer so far."),
    CHECKPOINT(Group.SEARCH, "--checkpoint FILE", Value.PATH, "Save the search there, and resume it if FILE exists."),
    CHECKPOINT_INTERVAL(
            Group.SEARCH, "--checkpoint-interval SECONDS", Value.SECONDS, "How often to save it (default 60)."),
    VERBOSE(Group.SEARCH, "--verbose", Value.NONE, "Print a line for each stage: what it did or why it gave up."),
    WITHOUT(Group.SEARCH, "--without STAGE", Value.TEXT, "Leave out a stage that --verbose names. May be repeated."),
    THREADS(Group.SEARCH, "--threads N", Value.INTEGER, "The most threads to use (default: all cores)."),
    SEED(Group.SEARCH, "--seed N", Value.COUNT, "The seed of all random choices (default 0)."),
    METHOD(
            Group.SEARCH,
            "--method NAME",
            Value.METHOD,
            "auto (the default), cutting-plane or subgradient (the paper's Algorithm 1)."),

    ORACLE(Group.ORACLES, "--oracle ID", Value.TEXT, "auto (the default), or an id that 'copos oracles' lists."),
    PLUGINS(Group.ORACLES, "--plugins PATH", Value.PATH, "Also load this plugin jar, or the jars in this directory."),
    PHI(
            Group.ORACLES,
            "--phi P",
            Value.NUMBER,
            "The probability with which a sampling oracle may be wrong (default 0.05)."),
    SAMPLES(
            Group.ORACLES,
            "--samples N",
            Value.COUNT,
            "Samples a call, in place of the number that the guarantee needs."),

    T(
            Group.PAPER,
            "--t T",
            Value.NUMBER,
            "The constant of the paper's test (default 55). It implies --method subgradient."),
    RADIUS(Group.PAPER, "--radius R", Value.NUMBER, "A bound on the distance from the start to an optimum."),
    LIPSCHITZ(
            Group.PAPER, "--lipschitz L", Value.NUMBER, "A bound on the subgradients (default: the paper's formula)."),
    ALPHA(
            Group.PAPER,
            "--alpha A",
            Value.NUMBER,
            "Let the oracle err by alpha * eps (default: 0 if the oracle is exact, else 1)."),
    NO_LAZY(Group.PAPER, "--no-lazy", Value.NONE, "Call the oracle in full at every iteration, as in the paper."),

    HELP(Group.HELP, "-h --help", Value.NONE, "Show this help."),
    VERSION(Group.HELP, "-V --version", Value.NONE, "Show the version.");

    /** A heading of the help. */
    enum Group {
        QUESTION("The question"),
        INPUT("Reading"),
        INSTANCE("The instance"),
        OUTPUT("Output"),
        SEARCH("The search"),
        ORACLES("Oracles"),
        PAPER("Algorithm 1"),
        HELP("Help");

        final String heading;

        Group(String heading) {
            this.heading = heading;
        }
    }

    final Group group;
    final Value value;
    final String description;
    private final String usage;

    /** The usage is the names, the long one last, and then a label for the value if there is one. */
    Flag(Group group, String usage, Value value, String description) {
        this.group = group;
        this.usage = usage;
        this.value = value;
        this.description = description;
    }

    List<String> names() {
        List<String> words = List.of(usage.split(" "));
        return value == Value.NONE ? words : words.subList(0, words.size() - 1);
    }

    String label() {
        return usage.substring(usage.lastIndexOf(' ') + 1);
    }

    /** The long name, such as {@code --time-limit}. */
    public String longName() {
        return names().get(names().size() - 1);
    }

    /** The long name as {@link org.copos.frontend.Options} would spell it, such as {@code timeLimit}. */
    String optionName() {
        StringBuilder name = new StringBuilder(longName().substring(2));
        for (int dash = name.indexOf("-"); dash >= 0; dash = name.indexOf("-")) {
            name.replace(dash, dash + 2, String.valueOf(Character.toUpperCase(name.charAt(dash + 1))));
        }
        return name.toString();
    }
}
