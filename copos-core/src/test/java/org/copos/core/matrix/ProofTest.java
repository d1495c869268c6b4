package org.copos.core.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.copos.api.Evidence;
import org.copos.api.ExactMatrix;
import org.copos.api.Graph;
import org.copos.api.Rational;
import org.copos.api.StopSignal;
import org.copos.check.InvalidProofException;
import org.copos.check.ProofChecker;
import org.copos.check.Theorem;
import org.copos.check.Theorem.Relation;
import org.copos.core.Copos;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.core.Status;
import org.copos.io.generate.Graphs;
import org.copos.io.generate.RandomMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Proof files as copos writes them: they are accepted, and nothing made from them proves a false claim. */
class ProofTest {
    private static final int TRIALS = Integer.getInteger("copos.trials", 36);
    private static final Settings SETTINGS = Settings.defaults().withPlugins(Plugins.discover());
    private static final Settings NO_ORACLE = Settings.defaults().withPlugins(Plugins.none());

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("proof.gz");
    }

    private List<String> lines() throws IOException {
        try (InputStream text = new GZIPInputStream(Files.newInputStream(file()))) {
            return new String(text.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList();
        }
    }

    private static Optional<Theorem> check(ExactMatrix matrix, List<String> lines) throws IOException {
        byte[] text = (String.join("\n", lines) + "\n").getBytes(StandardCharsets.US_ASCII);
        try {
            return Optional.of(ProofChecker.check(matrix, new ByteArrayInputStream(text), StopSignal.never()));
        } catch (InvalidProofException e) {
            return Optional.empty();
        }
    }

    private static boolean isTrue(Theorem theorem, Rational minimum) {
        int side = minimum.compareTo(theorem.level());
        return switch (theorem.relation()) {
            case BELOW -> side < 0;
            case EQUAL -> side == 0;
            case AT_LEAST -> side >= 0;
            case ABOVE -> side > 0;
        };
    }

    private Rational provedMinimum(ExactMatrix matrix, Settings settings) throws IOException {
        ExactMinimumResult result = ExactMinimum.prove(matrix, settings, file());
        Rational minimum = result.exactValue().orElseThrow();
        assertEquals(minimum, Matrices.form(matrix, result.exactPoint().orElseThrow()));
        assertEquals(Optional.of(new Theorem(Relation.EQUAL, minimum)), check(matrix, lines()));
        return minimum;
    }

    @Test
    void minimaAndVerdictsAgreeWithEveryFace() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < TRIALS; trial++) {
            ExactMatrix matrix = Matrices.random(1 + trial % 12, random);
            Settings settings = random.nextBoolean() ? SETTINGS : NO_ORACLE;
            Rational minimum = Matrices.minimum(matrix);
            assertEquals(minimum, provedMinimum(matrix, settings), "trial " + trial);
            Rational step =
                    Rational.parse(List.of("1e-2", "1e-8", "1e-16", "1e-40").get(random.nextInt(4)));
            for (int side = -1; side <= 1; side++) {
                ExactMatrix shifted =
                        Matrices.plus(matrix, step.multiply(Rational.of(side)).subtract(minimum));
                ExactMatrix given = random.nextBoolean() ? shifted : Matrices.rescaled(shifted, 3, random);
                assertEquals(
                        Evidence.PROVED,
                        Copositivity.prove(given, settings, file()).evidence(),
                        "trial " + trial);
                Relation expected =
                        List.of(Relation.BELOW, Relation.EQUAL, Relation.ABOVE).get(side + 1);
                assertEquals(Optional.of(new Theorem(expected, Rational.ZERO)), check(given, lines()));
            }
        }
    }

    /** Matrices whose proofs use every rule between them. */
    private static List<ExactMatrix> varied(Random random) {
        List<ExactMatrix> matrices = new ArrayList<>();
        for (int order = 5; order <= 10; order++) {
            matrices.add(Matrices.random(order, random));
        }
        matrices.add(Matrices.parse("4 -2 -2 1; -2 4 -2 -1; -2 -2 4 0; 1 -1 0 1"));
        matrices.add(ExactMatrix.of(Graphs.random(24, 0.6, random.nextLong()).cliqueMatrix()));
        matrices.add(ExactMatrix.of(RandomMatrices.convex(12, random.nextLong())));
        Graph graph = Graphs.random(22, 0.6, random.nextLong());
        int[] w = random.ints(22, 1, 9).toArray();
        matrices.add(ExactMatrix.of(
                22, (i, j) -> graph.joins(i, j) ? Rational.ZERO : Rational.of(w[i] + w[j], 2L * w[i] * w[j])));
        int[][] b = Stream.generate(() -> random.ints(30, -9, 10).toArray())
                .limit(34)
                .toArray(int[][]::new);
        matrices.add(ExactMatrix.of(
                34,
                (i, j) -> Rational.of(
                        IntStream.range(0, 30).map(k -> b[i][k] * b[j][k]).sum()
                                + (i == j ? 400 : random.nextInt(300)))));
        return matrices;
    }

    /**
     * The matrix is moved just outside the cone, and the proof of the one just inside is changed in every way that
     * might let it pass. The point that attains the minimum shows that the claim is false, whatever the prover says.
     */
    @Test
    void noMutationProvesAFalseClaim() throws IOException {
        Random random = new Random(2);
        Set<String> rules = new HashSet<>();
        for (int round = 0; round < Math.max(1, TRIALS / 30); round++) {
            for (ExactMatrix matrix : varied(random)) {
                Rational minimum = provedMinimum(matrix, SETTINGS);
                ExactMatrix boundary = Matrices.plus(matrix, minimum.negate());
                for (String shift : List.of("0", "1e-4")) {
                    Copositivity.prove(Matrices.plus(boundary, Rational.parse(shift)), SETTINGS, file());
                    List<String> proof = new ArrayList<>(lines());
                    proof.removeIf(line -> line.startsWith("point"));
                    proof.forEach(line -> rules.add(line.split(" ", -1)[0]));
                    proof.set(2, "at-least 0 1");
                    assertTrue(check(Matrices.plus(boundary, Rational.parse(shift)), proof)
                            .isPresent());
                    assertNeverAccepted(Matrices.plus(boundary, Rational.parse("-1e-30")), proof, random);
                    assertNeverAccepted(Matrices.plus(boundary, Rational.parse("-1e-9")), proof, random);
                    proof.set(2, "above 0 1");
                    assertNeverAccepted(boundary, proof, random);
                }
            }
        }
        assertTrue(
                rules.containsAll(List.of(
                        "b", "d", "s", "q", "colouring", "factor", "vector", "semidefinite", "tangent", "defer")),
                rules::toString);
    }

    private static void assertNeverAccepted(ExactMatrix matrix, List<String> proof, Random random) throws IOException {
        assertEquals(Optional.empty(), check(matrix, proof));
        for (int k = 0; k < 25; k++) {
            List<String> mutant = mutated(proof, 3, random);
            assertEquals(Optional.empty(), check(matrix, mutant), () -> String.join("\n", mutant));
        }
    }

    /** Deletes a branch with all under it, or repeats, replaces or changes a line. */
    private static List<String> mutated(List<String> proof, int from, Random random) {
        List<String> lines = new ArrayList<>(proof);
        int place = from + random.nextInt(lines.size() - from);
        switch (random.nextInt(4)) {
            case 0 -> {
                int depth = 0;
                do {
                    String line = lines.remove(place);
                    depth += line.startsWith("b ") ? 1 : line.startsWith("d ") ? 0 : -1;
                } while (depth > 0 && place < lines.size());
            }
            case 1 -> lines.add(place, lines.get(random.nextInt(lines.size())));
            case 2 ->
                lines.set(
                        place,
                        List.of("s", "q", "defer", "semidefinite", "colouring 0", "factor 0 0 0", "end")
                                .get(random.nextInt(7)));
            default -> {
                String[] words = lines.get(place).split(" ", -1);
                int word = random.nextInt(words.length);
                words[word] = words[word].matches("-?\\d+") && random.nextBoolean()
                        ? new BigInteger(words[word])
                                .add(BigInteger.valueOf(random.nextInt(5) - 2))
                                .toString()
                        : String.valueOf(random.nextInt(12) - 1);
                lines.set(place, String.join(" ", words));
            }
        }
        return lines;
    }

    @Test
    void whateverAMutantProvesIsTrue() throws IOException {
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            ExactMatrix matrix = Matrices.random(3 + trial % 5, random);
            Rational minimum = Matrices.minimum(matrix);
            provedMinimum(matrix, SETTINGS);
            List<String> proof = lines();
            for (int k = 0; k < 30; k++) {
                Optional<Theorem> theorem = check(matrix, mutated(proof, 0, random));
                assertTrue(theorem.map(claim -> isTrue(claim, minimum)).orElse(true));
                refused += theorem.isEmpty() ? 1 : 0;
            }
        }
        assertTrue(refused > 20 * TRIALS, refused + " refused");
    }

    @Test
    void threadsAndLongPartsGiveOneProof() throws IOException {
        for (ExactMatrix matrix : List.of(
                ExactMatrix.of(RandomMatrices.unitDiagonal(120, 1)),
                ExactMatrix.of(Graphs.random(130, 0.8, 1).cliqueMatrix()))) {
            Rational minimum = provedMinimum(matrix, SETTINGS.withThreads(3));
            assertEquals(Copos.minimize(matrix.rounded(), SETTINGS).value(), minimum.doubleValue(), 1e-8);
        }
    }

    @Test
    void aStoppedProofLeavesTheFileAsItWas() throws IOException {
        Files.writeString(file(), "before");
        Settings late = SETTINGS.withTimeLimit(Duration.ZERO);
        assertEquals(
                Status.TIME_LIMIT,
                Copositivity.prove(Matrices.HORN, late, file()).status());
        assertEquals(
                Optional.empty(),
                ExactMinimum.prove(Matrices.HORN, late, file()).exactValue());
        assertEquals("before", Files.readString(file()));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file()), files.toList());
        }
        assertThrows(UncheckedIOException.class, () -> Copositivity.prove(Matrices.HORN, SETTINGS, folder));
    }

    @Test
    void hardInstancesAreProved() throws IOException {
        Copositivity.prove(Matrices.read("hard/hildebrand-15.txt"), SETTINGS, file());
        assertEquals(
                Relation.EQUAL,
                check(Matrices.read("hard/hildebrand-15.txt"), lines())
                        .orElseThrow()
                        .relation());
        assertEquals(
                "copositive, strictly (proved)",
                Copositivity.prove(Matrices.read("hard/planted-100-50.txt"), SETTINGS)
                        .toString());
    }
}
