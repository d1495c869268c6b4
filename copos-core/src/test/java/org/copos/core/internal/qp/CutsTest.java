package org.copos.core.internal.qp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.LinearConstraint;
import org.copos.api.problem.QuadraticProgram;
import org.junit.jupiter.api.Test;

/** The cuts, and what is built on them, against a list of all the whole points of small programs. */
class CutsTest {
    private static final StopSignal NEVER = StopSignal.never();
    private static final int SEEDS = Integer.getInteger("copos.seeds", 24);

    /** Binaries, two wider whole numbers and a continuous variable, with rows that a point near the centre meets. */
    private static Model model(SplittableRandom random, boolean isMixed) {
        int size = 10;
        int unit = 1 + random.nextInt(3);
        double[] lower = new double[size];
        double[] upper = new double[size];
        Arrays.setAll(lower, j -> j < 2 ? random.nextInt(-2, 2) : 0);
        Arrays.setAll(upper, j -> lower[j] + (j < 2 ? 3 : j == size - 1 && isMixed ? 2 : 1));
        QuadraticProgram.Builder builder = QuadraticProgram.minimize(
                        SymmetricMatrix.of(size, (i, j) -> unit * random.nextInt(-9, 10) * (i == j ? 1 : 0.5)))
                .linear(random.ints(size, -9, 10).mapToDouble(c -> unit * c).toArray())
                .lower(lower)
                .upper(upper)
                .integer(IntStream.range(0, isMixed ? size - 1 : size).toArray());
        double[] inside =
                Arrays.stream(lower).map(end -> end + random.nextInt(2)).toArray();
        for (int count = random.nextInt(8); count > 0; count--) {
            double scale = Math.scalb(1.0, random.nextInt(-20, 20));
            double[] row = new double[size];
            Arrays.setAll(row, j -> random.nextInt(3) == 0 ? scale * random.nextInt(-3, 4) : 0);
            double value = LinearConstraint.atMost(row, 0).valueAt(inside);
            builder.subjectTo(LinearConstraint.atMost(row, value + scale * random.nextInt(3)));
            double[] negative = Arrays.stream(row).map(entry -> -entry).toArray();
            builder.subjectTo(LinearConstraint.atMost(negative, -value + scale * random.nextInt(9)));
        }
        return new Model(builder.build());
    }

    private static List<double[]> points(Model model, Box box) {
        List<double[]> points = new ArrayList<>();
        double[] x = box.lower().clone();
        for (int j = 0; j < x.length; ) {
            if (model.judge.objection(x).isEmpty()) {
                points.add(x.clone());
            }
            for (j = 0; j < x.length && ++x[j] > box.upper()[j]; j++) {
                x[j] = box.lower()[j];
            }
        }
        return points;
    }

    private static double minimum(Model model, Box box) {
        return points(model, box).stream()
                .mapToDouble(model.program::objectiveAt)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Box half(Box box, SplittableRandom random) {
        int[] free = box.free().toArray();
        int j = free[random.nextInt(free.length)];
        double split = box.lower()[j] + random.nextInt((int) box.width(j));
        return random.nextBoolean() ? box.with(j, box.lower()[j], split) : box.with(j, split + 1, box.upper()[j]);
    }

    @Test
    void noCutRemovesAPointFromItsBoxOrASmallerOne() {
        Set<Integer> kinds = new TreeSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Model model = model(random, seed % 2 == 0);
            Cuts root = new Cuts(model, model.box);
            SymmetricMatrix noise = SymmetricMatrix.of(root.order, (r, s) -> random.nextDouble(-0.5, 0.5));
            double[][] y = new double[root.order][root.order];
            IntStream.range(0, y.length).forEach(r -> noise.copyRow(r, y[r]));
            y[0][0] = 1;
            List<List<Integer>> names = Separation.of(root, List.of(), y, random, NEVER);
            names.forEach(name -> kinds.add(name.size()));
            for (Box box : List.of(model.box, half(half(half(model.box, random), random), random))) {
                Cuts cuts = new Cuts(model, box);
                List<Cuts.Cut> all = cuts.diagonal();
                names.forEach(name -> cuts.addTo(all, name, 0));
                for (double[] x : points(model, box)) {
                    double[] packed = packed(cuts, x);
                    assertTrue(all.stream().allMatch(cut -> cut.a.dot(packed) >= cut.least - 1e-12), "seed " + seed);
                }
            }
        }
        assertEquals(Set.of(2, 3, 4, 5, 7), kinds);
    }

    private static double[] packed(Cuts cuts, double[] x) {
        double[] z = IntStream.of(cuts.variables)
                .mapToDouble(j -> j < 0 ? 1 : (x[j] - cuts.centre[j]) / cuts.radius[j])
                .toArray();
        double[] packed = new double[Cuts.place(z.length, 0)];
        for (int r = 0; r < z.length; r++) {
            for (int s = 0; s <= r; s++) {
                packed[Cuts.place(r, s)] = z[r] * z[s] * (r == s ? 1 : Math.sqrt(2));
            }
        }
        return packed;
    }

    @Test
    void theBoundAndItsFixingsAreTrueDownATree() {
        int tight = 0;
        long fixed = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Model model = model(random, seed % 4 == 0);
            Box box = model.box;
            Optional<SemidefiniteBound.Start> start = Optional.empty();
            for (int depth = 0; depth < 5; depth++) {
                double minimum = minimum(model, box);
                SemidefiniteBound relaxation = new SemidefiniteBound(model, box, start, seed, NEVER);
                relaxation.tighten(DoubleDouble.of(minimum + 1e-6));
                double bound = model.roundedUp(relaxation.bound()).high();
                assertTrue(bound <= minimum, "seed " + seed + ": " + bound + " is above " + minimum);
                tight += bound == minimum ? 1 : 0;
                double level = minimum + random.nextDouble(20);
                Box narrowed = relaxation.narrowed(box, DoubleDouble.of(level));
                fixed += box.free().count() - narrowed.free().count();
                assertTrue(
                        points(model, box).stream()
                                .allMatch(x ->
                                        model.program.objectiveAt(x) >= level || Arrays.equals(x, narrowed.nearest(x))),
                        "seed " + seed);
                start = Optional.of(relaxation.snapshot());
                box = half(box, random);
            }
        }
        assertTrue(tight > 2 * SEEDS, "only " + tight + " were tight");
        assertTrue(fixed > SEEDS, "only " + fixed + " were fixed");
    }

    @Test
    void tabuSearchMostlyFindsTheMinimum() {
        int found = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = model(new SplittableRandom(seed), false);
            Incumbent incumbent = new Incumbent(model, DoubleDouble.INFINITY, OptionalDouble.empty(), NEVER);
            new TabuSearch(incumbent, seed).search(new double[model.variables], 3e5);
            found += incumbent.cost().high() == minimum(model, model.box) ? 1 : 0;
        }
        assertTrue(found > 0.9 * SEEDS, "only " + found + " were found");
    }
}
