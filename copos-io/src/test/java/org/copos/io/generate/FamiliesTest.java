package org.copos.io.generate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.io.Input;
import org.copos.io.Inputs;
import org.copos.io.Outputs;
import org.copos.io.ReadOptions;
import org.junit.jupiter.api.Test;

class FamiliesTest {
    private static String text(Input input) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Outputs.write(input, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void eachFamilyGivesAnInstanceThatReadsBack() {
        for (Family family : Families.all()) {
            String text = text(Families.named(family.id()).generate(FamilyOptions.defaults()));
            InputStream in = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
            assertEquals(text, text(Inputs.read(in, family.id(), ReadOptions.defaults())));
            assertThrows(
                    InvalidInputException.class,
                    () -> family.generate(FamilyOptions.defaults().withOrder(0)),
                    family.id());
            assertThrows(
                    InvalidInputException.class,
                    () -> family.generate(FamilyOptions.defaults().withOrder(Integer.MAX_VALUE)),
                    family.id());
        }
    }

    @Test
    void refusesUnknownFamiliesAndUnusedOptions() {
        assertTrue(assertThrows(InvalidInputException.class, () -> Families.named("x"))
                .getMessage()
                .contains("uniform"));
        assertThrows(
                InvalidInputException.class,
                () -> Families.named("horn").generate(FamilyOptions.defaults().withSeed(2)));
        assertThrows(InvalidInputException.class, () -> Graphs.paley(21));
    }

    @Test
    void drawsAreSplitMix64AndNormal() {
        Draws draws = new Draws(42);
        SplittableRandom reference = new SplittableRandom(42);
        for (int i = 0; i < 100; i++) {
            assertEquals((reference.nextLong() >>> 11) * 0x1p-53, draws.uniform());
        }
        double[] normals = DoubleStream.generate(draws::normal).limit(100_000).toArray();
        assertEquals(0, Arrays.stream(normals).average().orElseThrow(), 0.015);
        assertEquals(0.6827, Arrays.stream(normals).filter(x -> Math.abs(x) < 1).count() / 1e5, 0.007);
    }

    @Test
    void hornIsHornsMatrix() {
        double[] row = {1, -1, 1, 1, -1};
        assertArrayEquals(
                SymmetricMatrix.of(5, (i, j) -> row[j - i]).toArray(),
                RandomMatrices.horn(5).toArray());
        assertEquals(0, RandomMatrices.horn(7).quadraticForm(new double[] {1, 1, 1, 0, 0, 0, 0}));
    }

    @Test
    void aProductOfOneColumnHasRankOneExactlyEvenAsText() {
        String text = text(Families.named("completely-positive")
                .generate(FamilyOptions.defaults().withOrder(2).withVariables(1)));
        List<BigDecimal> entries =
                Stream.of(text.trim().split("\\s")).map(BigDecimal::new).toList();
        assertEquals(
                0,
                entries.get(0).multiply(entries.get(3)).compareTo(entries.get(1).pow(2)));
        assertEquals(1, entries.get(1).signum());
    }

    @Test
    void thePapersProgramHasItsVariablesOnTheDiagonal() {
        CopositiveProgram program = RandomPrograms.paper(8, 1);
        double[] x = {2, -3, 5, 7, 11};
        Block block = program.constraints().get(0);
        assertArrayEquals(
                x,
                IntStream.range(0, 5)
                        .mapToDouble(i -> block.slackAt(x).get(i, i))
                        .toArray());
        assertEquals(0, block.constant().min());
        assertTrue(Arrays.stream(program.cost()).allMatch(c -> c > 0));
        assertEquals(Vectors.norm(program.start()), program.radius().orElseThrow(), 1e-15);
    }

    @Test
    void graphsHaveTheirKnownSizes() {
        assertEquals(704, Graphs.hamming(6, 4).edges());
        assertEquals(210, Graphs.johnson(8, 2, 4).edges());
        assertEquals(17 * 16 / 4, Graphs.paley(17).edges());
        assertEquals(3, Graphs.cycle(3).edges());
        assertEquals(0.3, Graphs.random(200, 0.3, 1).edges() / 19_900.0, 0.015);
    }
}
