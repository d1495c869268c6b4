package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.copos.api.Cone;
import org.copos.api.Evidence;
import org.copos.api.Parameters;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.api.problem.ExactProgram;
import org.copos.api.problem.ExactSolution;
import org.copos.api.problem.Projection;
import org.copos.check.InvalidProofException;
import org.copos.check.ProgramChecker;
import org.copos.core.ExactOptimum;
import org.copos.core.Plugins;
import org.copos.io.Inputs;
import org.copos.io.ProgramInput;
import org.copos.io.ReadOptions;
import org.copos.io.Resolver;
import org.copos.io.generate.PlantedProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code solve --prove} on programs whose optimum is known on paper. */
class ProvedOptimumTest {
    private static final Plugins PLUGINS = Plugins.discover();

    /** x·I less 0.1 off the diagonal, which is copositive from x = 1/10 on. */
    private static final String PAIR = "'A0': [[0, -0.1], [-0.1, 0]], 'A': [[[1, 0], [0, 1]]]";

    /** The same in the second of two variables. */
    private static final String SECOND = "'A0': [[0, -0.1], [-0.1, 0]], 'A': {'1': [[1, 0], [0, 1]]}";

    @TempDir
    Path folder;

    /** A file, and its optimum. */
    record Case(String file, String optimum) {}

    static Stream<Case> cases() {
        return Stream.of(
                new Case("{'c': [1], " + PAIR + "}", "1/10"),
                new Case("{'c': [-0.3], 'sense': 'maximize', 'constant': 0.7, " + PAIR + "}", "67/100"),
                new Case("{'c': [1], 'A0': [[-0.1]], 'A': [0.3]}", "1/3"),
                new Case(
                        "{'c': [1], 'kind': 'semidefinite', 'A0': [[0, 0.1], [0.1, 0]], 'A': [[[1, 0], [0, 1]]]}",
                        "1/10"),
                new Case("{'c': [1], 'on': {'inequalities': [[-0.1, 0.3]]}, " + PAIR + "}", "3/50"),
                new Case("{'c': [1], 'on': {'equalities': [[0.1, -0.3]]}, " + PAIR + "}", "3/50"),
                new Case("{'c': [1], 'on': {'complementary': [[0, 1]]}, " + PAIR + "}", "0"),
                new Case(
                        "{'c': [1], 'cone': 'free:1,orthant:1', 'A0': [[0, 0.1], [0.1, 0]], 'A': [[[1, 0], [0, 1]]]}",
                        "1/10"),
                // 2t(0.3u + 0.4v) is at least −t² on the Lorentz cone.
                new Case(
                        "{'c': [1], 'cone': 'lorentz:3', 'A0': [[0, 0.3, 0.4], [0.3, 0, 0], [0.4, 0, 0]],"
                                + " 'A': [[[1, 0, 0], [0, 0, 0], [0, 0, 0]]]}",
                        "1"),
                new Case("{'c': [1], 'set': {'type': 'box', 'lower': 0.3, 'upper': [null]}, " + PAIR + "}", "3/10"),
                new Case(
                        "{'c': [1], 'set': {'type': 'half-space', 'normal': [-0.3], 'offset': -0.1}, " + PAIR + "}",
                        "1/3"),
                new Case("{'c': [-1, 0], 'set': {'type': 'simplex', 'total': 0.7}, " + SECOND + "}", "-3/5"),
                new Case(
                        "{'c': [1, 0], 'set': {'type': 'affine', 'A': [[0.3, -1]], 'b': [0.1]}, " + SECOND + "}",
                        "2/3"),
                new Case("{'c': [1, 0], 'equalities': {'A': [[0.3, -1]], 'b': [0.1]}, " + SECOND + "}", "2/3"),
                new Case(
                        "{'c': [1, 0], 'inequalities': {'A': {'base': 0, 'rows': [0, 0], 'columns': [0, 1],"
                                + " 'values': [-0.3, 1]}, 'b': [-0.1]}, " + SECOND + "}",
                        "2/3"),
                new Case(
                        "2\n2\n2 -1\n0.1 0\n0 1 1 2 0.1\n2 1 1 1 1\n2 1 2 2 1\n0 2 1 1 0.1\n1 2 1 1 0.3\n2 2 1 1 -1\n",
                        "1/15"));
    }

    private Path proof() {
        return folder.resolve("proof");
    }

    /** A result that was confirmed both with its proof and without. */
    private Invocation proved(String file) throws IOException {
        Invocation run = Invocation.piped(file, "solve - --json --threads 1 --proof " + proof());
        for (String options : List.of("", " --proof " + proof())) {
            Invocation check = Invocation.piped(file, "verify - " + run.savedIn(folder) + options);
            assertEquals(0, check.code(), () -> run + "\n" + check);
        }
        return run;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void hitsTheOptimumAsWrittenAndNoMutantOfTheProofMissesIt(Case known) throws IOException {
        String file = known.file().replace('\'', '"');
        Parameters result = proved(file).result(folder);
        Rational optimum = Rational.parse(known.optimum());
        assertEquals("proved", result.text("evidence"));
        assertEquals(known.optimum(), result.object("exactOptimum").text(result.has("sense") ? "high" : "low"));
        Rational attained = Rational.parse(result.object("exactOptimum").text(result.has("sense") ? "low" : "high"));
        // A penalty and the inner approximation need a form that is positive, so these cones get a point nearby.
        boolean nearby = file.contains("lorentz") || known.optimum().equals("3/50");
        assertEquals(0, attained.subtract(optimum).doubleValue(), nearby ? 1e-6 * optimum.doubleValue() : 0);

        ProgramInput input = read(file);
        Rational least = optimum.subtract(input.exactConstant()).multiply(Rational.of(input.maximizes() ? -1 : 1));
        for (ExactSolution shown : acceptedMutants(input)) {
            assertTrue(!shown.infeasible() && shown.ray().isEmpty(), shown::toString);
            assertTrue(shown.low().orElse(least).compareTo(least) <= 0, shown::toString);
            assertTrue(shown.high().orElse(least).compareTo(least) >= 0, shown::toString);
        }
    }

    private static ProgramInput read(String file) {
        return (ProgramInput) Inputs.read(stream(file), "program", ReadOptions.defaults());
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    /** What the checker accepts of the proof with up to three of its numbers changed. */
    private List<ExactSolution> acceptedMutants(ProgramInput input) throws IOException {
        ExactProgram program = input.exact(new Resolver() {
            @Override
            public Cone cone(Optional<String> text, int order) {
                return text.map(name -> PLUGINS.cone(name, order)).orElseGet(() -> Cone.orthant(order));
            }

            @Override
            public Projection set(int dimension, Parameters set) {
                return PLUGINS.set(dimension, set);
            }
        });
        String text;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(proof()))) {
            text = new String(in.readAllBytes(), StandardCharsets.US_ASCII);
        }
        Random random = new Random(1);
        List<ExactSolution> accepted = new ArrayList<>();
        int trials = 600;
        for (int trial = 0; trial < trials; trial++) {
            String mutant = text;
            for (int change = 0; change <= trial % 3; change++) {
                List<MatchResult> numbers = Pattern.compile("(?<= )-?\\d+")
                        .matcher(mutant)
                        .results()
                        .toList();
                MatchResult at = numbers.get(random.nextInt(numbers.size()));
                Rational old = Rational.parse(at.group());
                Rational changed = random.nextBoolean()
                        ? old.add(Rational.of(random.nextInt(5) - 2))
                        : old.multiply(Rational.of(random.nextInt(5) - 2));
                mutant = mutant.substring(0, at.start()) + changed + mutant.substring(at.end());
            }
            try {
                accepted.add(ProgramChecker.check(program, stream(mutant), StopSignal.never()));
            } catch (InvalidProofException e) {
                assertTrue(e.getMessage().startsWith("line "), e::getMessage);
            }
        }
        assertTrue(!accepted.isEmpty() && accepted.size() < trials);
        return accepted;
    }

    @Test
    void provesInfeasibilityAndRays() throws IOException {
        Parameters infeasible = proved("{'c': [1], 'inequalities': {'A': [[1]], 'b': [0.09]}, " + PAIR + "}")
                .result(folder);
        assertEquals(List.of("infeasible", "proved"), List.of(infeasible.text("status"), infeasible.text("evidence")));
        Parameters unbounded = proved("{'c': [-1], " + PAIR + "}").result(folder);
        assertEquals(List.of("unbounded", "proved"), List.of(unbounded.text("status"), unbounded.text("evidence")));
        assertEquals(1, unbounded.exactVector("exactRay").get(0).signum());
    }

    /** The two constraints leave only x = 1/10 in doubles, and nothing at all as written. */
    @Test
    void givesOneEndAloneAndSaysWhy() throws IOException {
        Invocation run =
                proved("{'c': [1], 'inequalities': {'A': [[1]], 'b': [0.09999999999999999999999]}, " + PAIR + "}");
        Parameters result = run.result(folder);
        assertNotEquals("proved", result.text("evidence"));
        assertTrue(result.object("exactOptimum").has("low")
                && !result.object("exactOptimum").has("high"));
        assertTrue(
                run.out().contains("No feasible point was proved") && !run.out().contains("was not written"));
    }

    @Test
    void refusesAForgedResult() throws IOException {
        String file = "{'c': [1], " + PAIR + "}";
        String honest = proved(file).out();
        for (List<String> forgery : List.of(
                List.of("[\"1/10\",\"1/10\"]", "[\"1/9\",\"1/10\"]"),
                List.of("[\"1/10\",\"1/10\"]", "[null,\"1/10\"]"),
                List.of("\"1/10\"]", "\"1/11\"]"),
                List.of("\"weight\":\"", "\"weight\":\"1"),
                List.of("\"solved\"", "\"infeasible\""),
                List.of("\"objective\":", "\"objective\":7,\"was\":"))) {
            assertTrue(honest.contains(forgery.get(0)));
            Path forged = Files.writeString(folder.resolve("forged"), honest.replace(forgery.get(0), forgery.get(1)));
            for (String options : List.of("", " --proof " + proof())) {
                Invocation check = Invocation.piped(file, "verify - " + forged + options);
                assertTrue(
                        check.out().startsWith("Not confirmed: the result does not hold"), () -> forgery + " " + check);
            }
        }
    }

    @Test
    void refusesByNameWhatItCannotProve() {
        for (List<String> refusal : List.of(
                List.of("'kind': 'completely-positive', " + PAIR, "completely positive"),
                List.of("'set': {'type': 'ball', 'radius': 1}, " + PAIR, "ball"),
                List.of("'cone': 'psd:2', 'A0': [[1, 0, 0], [0, 1, 0], [0, 0, 1]], 'A': {}", "psd:2"))) {
            Invocation run = Invocation.piped("{'c': [1], " + refusal.get(0) + "}", "solve - --proof " + proof());
            assertTrue(run.code() == 2 && run.err().contains(refusal.get(1)), run::toString);
            assertFalse(Files.exists(proof()));
        }
    }

    @Test
    void bracketsPlantedOptima() {
        for (int seed = 1; seed <= 3; seed++) {
            PlantedProgram planted = PlantedProgram.of(8, 4 * seed, seed);
            ExactOptimum result = ExactOptimum.prove(planted.program());
            assertEquals(Evidence.PROVED, result.evidence());
            double low = result.exact().low().orElseThrow().doubleValue();
            double high = result.exact().high().orElseThrow().doubleValue();
            // The planted data are rounded to doubles, which moves the optimum a little.
            double size = Math.abs(planted.optimum());
            assertTrue(low - 1e-12 * size <= planted.optimum() && planted.optimum() <= high + 1e-12 * size);
            assertEquals(low, high, 1.2e-6 * size);
        }
    }
}
