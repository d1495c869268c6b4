package org.copos.io;

import static org.copos.io.Samples.assertRefused;
import static org.copos.io.Samples.entries;
import static org.copos.io.Samples.program;
import static org.copos.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.Parameters;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.Projection;
import org.junit.jupiter.api.Test;

class JsonProblemTest {
    static final String FULL = """
            {"format": "copos-problem/1", "name": "all keys", "c": [1, "1/2"],
             "blocks": [
               {"A0": [[1, 0], [0, 1]], "cone": "orthant:2",
                "A": [[[0, 1], [1, 0]],
                      {"order": 2, "base": 1, "symmetric": true, "rows": [1], "columns": [2], "values": [5]}]},
               {"A0": 7, "A": [1, 2]}],
             "equalities": {"A": [1, 1], "b": 3},
             "inequalities": {"A": [[1, 0], [0, 2]], "b": [4, 5]},
             "set": {"type": "box", "lower": [0, null], "upper": [Infinity, 0.1]},
             "start": [1, 2], "radius": 9}
            """;
    private static final String SMALL = "{\"c\": [1], \"A0\": [[1, 0], [0, 1]], \"A\": [[[0, 1], [1, 0]]]";

    static void assertIsFull(Input input) {
        List<Object> asked = new ArrayList<>();
        CopositiveProgram program = ((ProgramInput) input)
                .builder(new Resolver() {
                    @Override
                    public Cone cone(Optional<String> text, int order) {
                        asked.add(text);
                        return Cone.orthant(order);
                    }

                    @Override
                    public Projection set(int dimension, Parameters set) {
                        asked.add(set.text("type")
                                + Arrays.toString(set.vector("lower", dimension))
                                + Arrays.toString(set.vector("upper")));
                        return Projection.wholeSpace();
                    }
                })
                .build();
        assertEquals(List.of(Optional.of("orthant:2"), Optional.empty(), "box[0.0, -Infinity][Infinity, 0.1]"), asked);
        double[] x = program.start();
        assertEquals(2, program.objective(x));
        assertEquals(9, program.radius().orElseThrow());
        assertArrayEquals(
                new double[][] {{1, 11}, {11, 1}},
                program.constraints().get(0).slackAt(x).toArray());
        assertEquals(12, program.constraints().get(1).slackAt(x).get(0, 0));
        assertEquals(
                List.of(0.0, -3.0, -1.0),
                program.linearConstraints().stream().map(row -> row.excessAt(x)).toList());
        assertEquals(3, program.linearConstraints().get(0).lower());
    }

    @Test
    void readsEveryKey() {
        assertIsFull(read(FULL));
    }

    @Test
    void readsWhatMatlabMakesOfOneVariable() {
        CopositiveProgram program = program(read("""
                {"c": 2, "blocks": {"A0": [[1, 0], [0, 1]], "A": [[0, 1], [1, 0]], "cone": []},
                 "start": 3, "inequalities": {"A": [1, -1], "b": [4, 5]}, "equalities": {"A": [], "b": []}}"""));
        assertArrayEquals(
                new double[][] {{1, 3}, {3, 1}},
                program.constraints().get(0).slackAt(program.start()).toArray());
        assertEquals(2, program.linearConstraints().size());
        Input affine = read(SMALL + ", \"set\": {\"type\": \"affine\", \"A\": 2, \"b\": 1}}");
        assertArrayEquals(
                new double[][] {{2}},
                Parameters.of("set", ((ProgramInput) affine).content().set().orElseThrow())
                        .rows("A"));
    }

    @Test
    void readsMatricesStackedAlongTheLastAxis() {
        Input input =
                read("{\"c\": [1, 1, 1], \"A0\": [[0, 0], [0, 0]], \"A\": [[[1,2,3], [4,5,6]], [[4,5,6], [7,8,9]]]}");
        assertArrayEquals(
                new double[][] {{2, 5}, {5, 8}},
                program(input).constraints().get(0).coefficients().get(1).toArray());
        assertEquals(1, input.notes().size());
    }

    @Test
    void refusesACubeStackedAlongTheWrongAxisEvenWhenAskedToSymmetrize() {
        String cube = "{\"c\": [1, 1], \"A0\": [[0, 0], [0, 0]], \"A\": [[[1, 2], [3, 4]], [[3, 4], [5, 6]]]}";
        assertRefused("wrong axis", () -> read(cube, ReadOptions.defaults().withSymmetrize(Symmetrize.AVERAGE)));
    }

    @Test
    void readsAMatrixWithItsConeAndLabels() {
        MatrixInput input = Samples.matrix("""
                // a remark
                {"cone": "lorentz:2", "labels": ["x", "y"],
                 "matrix": {"order": 2, "base": 0, "rows": [0, 1, 0], "columns": [1, 0, 0],
                            "values": [0.1, "1/10", 9007199254740993]}}""");
        assertEquals("9007199254740993 1/10; 1/10 0", entries(input));
        assertEquals(Optional.of("lorentz:2"), input.cone());
        assertEquals(List.of("x", "y"), input.labels());
    }

    @Test
    void picksAVariable() {
        String text = "{\"P\": [[1]], \"more\": {\"Q\": [[2, 0], [0, 2]]}}";
        assertEquals("2 0; 0 2", entries(read(text, ReadOptions.defaults().withVariable("more.Q"))));
        assertRefused(
                "no variable 'R'; it has 'P', 'more'",
                () -> read(text, ReadOptions.defaults().withVariable("R")));
    }

    @Test
    void handsAPluginItsParameters() {
        Parameters problem = ((ProblemInput) read(
                        "{\"problem\": {\"type\": \"fit\", \"nodes\": [[0.1, 2]], \"n\": 3}}",
                        ReadOptions.defaults().withExact(false)))
                .problem();
        assertEquals("fit", problem.text("type"));
        assertEquals(3, problem.integer("n"));
        assertArrayEquals(new double[][] {{0.1, 2}}, problem.rows("nodes"));
    }

    @Test
    void refusesWithThePlace() {
        assertRefused("\"raduis\" is unknown", SMALL + ", \"raduis\": 1}");
        assertRefused("the key 'c' appears twice", SMALL + ", \"c\": [1]}");
        assertRefused("reads copos-problem/1", SMALL + ", \"format\": \"copos-problem/2\"}");
        assertRefused("\"start\" has 2 numbers", SMALL + ", \"start\": [1, 2]}");
        assertRefused("\"start[0]\" is null", SMALL + ", \"start\": [null]}");
        assertRefused("\"set.type\" is missing", SMALL + ", \"set\": {}}");
        assertRefused("cannot stand beside", SMALL + ", \"blocks\": []}");
        assertRefused("ends too early", SMALL);
        assertRefused("a file holds one", SMALL + "} {}");
        assertRefused("line 1, column", SMALL + " \"x\"}");
        assertRefused("\"A\" holds 1 matrix, but \"c\" has 2", SMALL.replace("[1],", "[1, 2],") + "}");
        assertRefused("\"A[0]\": the matrix is not symmetric", SMALL.replace("[1, 0]]]", "[2, 0]]]") + "}");
        assertRefused("\"A0\": entry (1, 1) is NaN", SMALL.replace("[[1, 0]", "[[NaN, 0]") + "}");
        assertRefused("\"A[0]\" has order 1", "{\"c\": [1], \"A0\": [[1, 0], [0, 1]], \"A\": [[[1]]]}");
        assertRefused("\"A0\" is missing", "{\"c\": [1], \"A\": [[[1]]]}");
        assertRefused("needs a \"base\"", "{\"order\": 1, \"rows\": [1], \"columns\": [1], \"values\": [1]}");
        assertRefused("\"Cone\" is unknown", "{\"Q\": [[1, 0], [0, 1]], \"Cone\": \"lorentz:2\"}");
        assertRefused("a result of copos", "{\"format\": \"copos-result/1\"}");
        assertRefused("'ball' is not known", () -> program(read(SMALL + ", \"set\": {\"type\": \"ball\"}}")));
        assertRefused("'psd:2' is not known", () -> program(read(SMALL + ", \"cone\": \"psd:2\"}")));
    }
}
