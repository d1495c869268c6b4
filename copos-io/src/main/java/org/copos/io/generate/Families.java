package org.copos.io.generate;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.io.GraphInput;
import org.copos.io.Input;
import org.copos.io.MatrixInput;
import org.copos.io.ProgramInput;
import org.copos.io.internal.scan.Messages;

/** The families of instances that copos can generate. */
public final class Families {
    private static final List<String> SEEDED = List.of("order", "seed");
    private static final List<String> WITH_VARIABLES = List.of("order", "variables", "seed");

    private static final List<String> WITH_COUNT = List.of("order", "count", "seed");

    private static final List<Family> ALL = List.of(
            new Recipe(
                    "uniform",
                    "matrix with entries uniform on [-1, 1] (order 10)",
                    SEEDED,
                    options -> MatrixInput.of(RandomMatrices.uniform(options.order(10), options.seed()))),
            new Recipe(
                    "unit-diagonal",
                    "uniform matrix with ones on the diagonal, which is far harder (order 10)",
                    SEEDED,
                    options -> MatrixInput.of(RandomMatrices.unitDiagonal(options.order(10), options.seed()))),
            new Recipe(
                    "wishart",
                    "copositive matrix GG'/n + 0.3 N, with G normal and N nonnegative (order 10)",
                    SEEDED,
                    options -> MatrixInput.of(RandomMatrices.wishart(options.order(10), options.seed()))),
            new Recipe(
                    "convex",
                    "positive definite matrix GG'/n, with G normal (order 10)",
                    SEEDED,
                    options -> MatrixInput.of(RandomMatrices.convex(options.order(10), options.seed()))),
            new Recipe(
                    "horn",
                    "Horn's copositive matrix, or its like of a higher odd order (order 5)",
                    List.of("order"),
                    options -> MatrixInput.of(RandomMatrices.horn(options.order(5)))),
            new Recipe(
                    "completely-positive",
                    "matrix BB' with B nonnegative (order 10; variables: the columns of B, twice the order)",
                    WITH_VARIABLES,
                    options -> MatrixInput.of(RandomMatrices.exactCompletelyPositive(
                            options.order(10), options.variables(2 * options.order(10)), options.seed()))),
            new Recipe(
                    "program",
                    "random program of Nishijima, Poirion and Takeda, with optimum 0 (order 10, variables 5)",
                    WITH_VARIABLES,
                    options -> ProgramInput.of(RandomPrograms.paper(
                            options.order(10), options.variables(Math.min(5, options.order(10))), options.seed()))),
            new Recipe(
                    "planted",
                    "random program with a planted optimum, whose slack has Horn blocks (order 10, variables 5)",
                    WITH_VARIABLES,
                    options ->
                            ProgramInput.of(PlantedProgram.of(options.order(10), options.variables(5), options.seed())
                                    .program())),
            dual(
                    "box-qp",
                    "a quadratic program over the unit box (order: 5 variables)",
                    List.of(),
                    options -> QuadraticInstance.boxQp(options.order(5), options.seed())),
            dual(
                    "max-cut",
                    "the largest cut of a random graph (order: 6 vertices, density 0.5)",
                    List.of("density"),
                    options -> QuadraticInstance.maxCut(options.order(6), options.density(0.5), options.seed())),
            dual(
                    "qubo",
                    "a quadratic program in binary variables (order: 5 variables)",
                    List.of(),
                    options -> QuadraticInstance.qubo(options.order(5), options.seed())),
            dual(
                    "knapsack",
                    "a quadratic knapsack problem (order: 5 items)",
                    List.of(),
                    options -> QuadraticInstance.knapsack(options.order(5), options.seed())),
            dual(
                    "assignment",
                    "a quadratic assignment problem (order: 3 facilities)",
                    List.of(),
                    options -> QuadraticInstance.assignment(options.order(3), options.seed())),
            dual(
                    "unit-commitment",
                    "a unit commitment (order: 2 generators, count: 2 periods)",
                    List.of("count"),
                    options -> QuadraticInstance.unitCommitment(options.order(2), options.count(2), options.seed())),
            new Recipe(
                    "stability",
                    "program for the stability number of a random graph (order 10, density 0.5)",
                    List.of("order", "density", "seed"),
                    options -> ProgramInput.of(Applications.stabilityNumber(
                            Graphs.random(options.order(10), options.density(0.5), options.seed())))),
            new Recipe(
                    "lyapunov",
                    "common Lyapunov matrix of a positive switched system (order 5, count: 3 modes)",
                    WITH_COUNT,
                    options ->
                            ProgramInput.of(Applications.lyapunov(options.order(5), options.count(3), options.seed()))),
            new Recipe(
                    "robust-newsvendor",
                    "two-stage robust newsvendor, after Xu and Burer (order: 2 products)",
                    SEEDED,
                    options -> ProgramInput.of(
                            Newsvendor.of(options.order(2), options.seed()).robust())),
            new Recipe(
                    "wasserstein",
                    "newsvendor over a Wasserstein ball, after Hanasusanto and Kuhn (order: 2 products, count: 5"
                            + " samples)",
                    WITH_COUNT,
                    options -> ProgramInput.of(
                            Newsvendor.of(options.order(2), options.seed()).wasserstein(options.count(5)))),
            new Recipe(
                    "random-graph",
                    "graph with independent edges (order 50, density 0.5)",
                    List.of("order", "density", "seed"),
                    options -> GraphInput.of(Graphs.random(options.order(50), options.density(0.5), options.seed()))),
            new Recipe(
                    "hamming",
                    "graph of binary words, joined if far apart (order: 6 bits, distance 4)",
                    List.of("order", "distance"),
                    options -> GraphInput.of(Graphs.hamming(options.order(6), options.distance(4)))),
            new Recipe(
                    "johnson",
                    "graph of binary words of one weight, joined if far apart (order: 8 bits, weight 4, distance 4)",
                    List.of("order", "weight", "distance"),
                    options -> GraphInput.of(Graphs.johnson(options.order(8), options.weight(4), options.distance(4)))),
            new Recipe(
                    "cycle",
                    "cycle graph (order 5)",
                    List.of("order"),
                    options -> GraphInput.of(Graphs.cycle(options.order(5)))),
            new Recipe(
                    "paley",
                    "Paley graph, whose order is a prime of the form 4k + 1 (order 17)",
                    List.of("order"),
                    options -> GraphInput.of(Graphs.paley(options.order(17)))));

    private Families() {}

    public static List<Family> all() {
        return ALL;
    }

    /**
     * The family with this id.
     *
     * @throws InvalidInputException listing the known ids, if there is none
     */
    public static Family named(String id) {
        return ALL.stream()
                .filter(family -> family.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("the family " + Messages.quote(id) + " is unknown; known: "
                        + ALL.stream().map(Family::id).collect(Collectors.joining(", "))));
    }

    private static Family dual(
            String id, String original, List<String> alsoUsed, Function<FamilyOptions, QuadraticInstance> maker) {
        return new Recipe(
                id,
                "Burer's dual, in any form, of " + original,
                Stream.concat(Stream.of("order", "form", "seed"), alsoUsed.stream())
                        .toList(),
                options -> ProgramInput.of(maker.apply(options).dual(options.form())));
    }

    private record Recipe(String id, String description, List<String> used, Function<FamilyOptions, Input> maker)
            implements Family {
        @Override
        public Input generate(FamilyOptions options) {
            options.allowOnly(id, used);
            return maker.apply(options);
        }
    }
}
