package org.copos.core.internal.programs.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.StopSignal;
import org.copos.api.Vectors;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.core.internal.programs.reduction.SemidefiniteMember.Found;
import org.copos.core.internal.programs.reduction.Subsystem.Generator;
import org.copos.numerics.sparse.SparseVector;

/** Looks for a free direction whose matrices are positive semidefinite on the faces, or that plus nonnegative. */
final class SemidefiniteStep {
    private static final double WIDE_GAP = 4;
    private static final int MAX_SUPPORTS = 3;

    private SemidefiniteStep() {}

    /** The range of the semidefinite matrix gives new equalities. */
    static Stream<ReductionStep> find(Subsystem system, List<Generator> generators, StopSignal stop) {
        List<Generator> unknowns = new ArrayList<>(generators);
        if (system.knownPairs().count() + unknowns.size() <= ReductionTolerances.MAX_UNKNOWNS) {
            system.knownPairs().mapToObj(system::pair).forEach(unknowns::add);
        }
        dropThoseOffTheDiagonal(system, unknowns);
        return solve(system, unknowns, 0, Congruence.NONE, stop);
    }

    /**
     * The same with a nonnegative part, for a variable that carries both, as a penalty does. Each entry of that part is
     * one more unknown, with a block of order 1 for its sign. It may lie wherever a generator has an entry, and if
     * there is only one generator, where that has the sign of its trace.
     */
    static Stream<ReductionStep> findWithPairs(
            Subsystem system, List<Generator> generators, Congruence congruence, StopSignal stop) {
        List<Generator> unknowns = new ArrayList<>(generators);
        BitSet cells = new BitSet();
        for (Generator generator : generators) {
            SparseVector form = generator.form();
            double trace = IntStream.range(0, form.size())
                    .filter(k -> isDiagonal(system, form.indices()[k]))
                    .mapToDouble(k -> form.values()[k])
                    .sum();
            IntStream.range(0, form.size())
                    .filter(k -> !isDiagonal(system, form.indices()[k])
                            && system.hasSign(form.indices()[k])
                            && (generators.size() > 1 || trace * form.values()[k] > 0))
                    .forEach(k -> cells.set(form.indices()[k]));
        }
        system.knownPairs().peek(cells::clear).mapToObj(system::pair).forEach(unknowns::add);
        if (cells.isEmpty() || unknowns.size() + cells.cardinality() > ReductionTolerances.MAX_UNKNOWNS) {
            return Stream.empty();
        }
        int[] candidates = cells.stream().toArray();
        SemidefiniteMember path =
                pathFor(system, withPairs(system, unknowns, candidates, congruence), candidates.length, stop);
        return path.findRanks().stream()
                .flatMap(ranks -> supports(
                        candidates, k -> ranks[system.orders.length + k] * path.weights()[unknowns.size() + k]))
                .flatMap(support -> solve(
                        system, withPairs(system, unknowns, support, congruence), support.length, congruence, stop));
    }

    /**
     * The cells of positive weight, and before them the parts of that set above each wide gap in the weights. Small
     * weights belong to pairs that the others imply, and make a face so thin that it cannot be refined.
     */
    private static Stream<int[]> supports(int[] cells, IntToDoubleFunction weight) {
        List<Integer> heaviestFirst = IntStream.range(0, cells.length)
                .filter(k -> weight.applyAsDouble(k) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -weight.applyAsDouble(k)))
                .toList();
        IntToDoubleFunction gap = size ->
                weight.applyAsDouble(heaviestFirst.get(size - 1)) / weight.applyAsDouble(heaviestFirst.get(size));
        Stream<Integer> sizes = IntStream.range(1, heaviestFirst.size())
                .filter(size -> gap.applyAsDouble(size) > WIDE_GAP)
                .boxed()
                .sorted(Comparator.comparingDouble(size -> -gap.applyAsDouble(size)))
                .limit(MAX_SUPPORTS);
        return Stream.concat(sizes, Stream.of(heaviestFirst.size()))
                .map(size -> heaviestFirst.stream()
                        .limit(size)
                        .mapToInt(k -> cells[k])
                        .toArray());
    }

    /** The same for a single generator whose two parts differ much in size. */
    static Stream<ReductionStep> findInPenalty(Subsystem system, List<Generator> generators, StopSignal stop) {
        return Optional.of(generators)
                .filter(all -> all.size() == 1)
                .map(all -> Congruence.levelling(system, all.get(0).form()))
                .filter(congruence -> !congruence.equals(Congruence.NONE))
                .stream()
                .flatMap(congruence -> findWithPairs(system, generators, congruence, stop));
    }

    private static List<Generator> withPairs(
            Subsystem system, List<Generator> unknowns, int[] cells, Congruence congruence) {
        List<Generator> all = new ArrayList<>(unknowns);
        all.replaceAll(congruence::apply);
        for (int k = 0; k < cells.length; k++) {
            Generator pair = congruence.apply(system.pair(cells[k]));
            all.add(new Generator(pair.recipe(), pair.form().append(system.cells() + k, 1)));
        }
        return all;
    }

    private static SemidefiniteMember pathFor(Subsystem system, List<Generator> unknowns, int signs, StopSignal stop) {
        int[] orders = IntStream.concat(
                        IntStream.of(system.orders), IntStream.generate(() -> 1).limit(signs))
                .toArray();
        int[] offsets = IntStream.concat(
                        IntStream.of(system.offsets), IntStream.rangeClosed(system.cells() + 1, system.cells() + signs))
                .toArray();
        return new SemidefiniteMember(
                new Pencil(
                        orders, offsets, unknowns.stream().map(Generator::form).toList()),
                stop);
    }

    private static Stream<ReductionStep> solve(
            Subsystem system, List<Generator> unknowns, int signs, Congruence congruence, StopSignal stop) {
        if (unknowns.isEmpty() || unknowns.size() > ReductionTolerances.MAX_UNKNOWNS) {
            return Stream.empty();
        }
        SemidefiniteMember path = pathFor(system, unknowns, signs, stop);
        List<SparseVector> recipes = unknowns.stream().map(Generator::recipe).toList();
        Function<int[], Stream<ReductionStep>> rounded =
                ranks -> signs > 0 ? system.roundedStep(recipes, path.weights()).stream() : Stream.empty();
        Function<Found, ReductionStep> step = found -> {
            double[] weights = found.y().clone();
            double noise = ReductionTolerances.NOISE * Vectors.norm(weights) / Math.sqrt(weights.length);
            Arrays.setAll(weights, k -> Math.abs(weights[k]) < noise ? 0 : weights[k]);
            return system.step(recipes, weights, block -> congruence.back(found.ranges()[block]));
        };
        UnaryOperator<Found> further = found -> FaceRefinement.of(path.pencil, found, stop);
        Function<int[], Stream<ReductionStep>> refined = ranks -> path.refine(ranks).stream()
                .flatMap(found ->
                        Stream.of(UnaryOperator.<Found>identity(), further).map(way -> step.apply(way.apply(found))));
        return path.findRanks().stream()
                .flatMap(ranks -> Stream.of(rounded, refined).flatMap(way -> way.apply(ranks)));
    }

    /**
     * A semidefinite matrix vanishes in a row whose diagonal entry does. So where no unknown has that diagonal entry,
     * one that is alone in a cell of the row has the weight 0.
     */
    private static void dropThoseOffTheDiagonal(Subsystem system, List<Generator> unknowns) {
        int[] users = new int[system.cells()];
        do {
            Arrays.fill(users, 0);
            unknowns.forEach(unknown -> IntStream.of(unknown.form().indices()).forEach(cell -> users[cell]++));
        } while (unknowns.removeIf(unknown -> unknown.form().size() == 0
                || IntStream.of(unknown.form().indices())
                        .anyMatch(cell -> users[cell] == 1
                                && (users[diagonal(system, cell, true)] == 0
                                        || users[diagonal(system, cell, false)] == 0))));
    }

    private static boolean isDiagonal(Subsystem system, int cell) {
        return diagonal(system, cell, true) == cell;
    }

    /** The diagonal cell in a cell's row, or in its column. */
    private static int diagonal(Subsystem system, int cell, boolean inRow) {
        int block = Subsystem.blockAt(system.offsets, cell);
        int order = system.orders[block];
        int entry = cell - system.offsets[block];
        return system.offsets[block] + (inRow ? entry / order : entry % order) * (order + 1);
    }
}
