package org.copos.core.internal.programs.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.programs.presolve.KnownOptima.Known;

/** The same program, as someone else might have written it. */
final class Restatements {
    private Restatements() {}

    /** Each variable, coordinate, block, row and the objective in a unit from 1e-6 to 1e6, and all shuffled. */
    static Known inOtherUnits(Known known, Random random) {
        DoubleSupplier unit = () -> Math.pow(10, 12 * random.nextDouble() - 6);
        int size = known.program().dimension();
        double[][] map = new double[size][size];
        List<Integer> order = shuffled(size, random);
        IntStream.range(0, size).forEach(i -> map[order.get(i)][i] = unit.getAsDouble());
        CopositiveProgram program = substituted(known.program(), map).build();
        double money = unit.getAsDouble();
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(Vectors.scaled(money, program.cost()));
        for (LinearConstraint row : program.linearConstraints()) {
            double by = unit.getAsDouble();
            builder.subjectTo(LinearConstraint.between(
                    by * row.lower(), Vectors.scaled(by, row.coefficients()), by * row.upper()));
        }
        for (Block block : program.constraints()) {
            double by = unit.getAsDouble();
            double[] d = DoubleStream.generate(unit).limit(block.order()).toArray();
            List<Integer> rows = shuffled(block.order(), random);
            UnaryOperator<SymmetricMatrix> moved = matrix ->
                    SymmetricMatrix.of(d.length, (i, j) -> by * d[i] * d[j] * matrix.get(rows.get(i), rows.get(j)));
            UnaryOperator<double[][]> movedRows = all -> Stream.of(all)
                    .map(row -> IntStream.range(0, d.length)
                            .mapToDouble(i -> d[i] * row[rows.get(i)])
                            .toArray())
                    .toArray(double[][]::new);
            Cone cone = block.cone() instanceof PolyhedralCone cut
                    ? PolyhedralCone.of(d.length)
                            .withEqualities(movedRows.apply(cut.equalities()))
                            .withInequalities(movedRows.apply(cut.inequalities()))
                    : block.cone();
            builder.subjectTo(new Block(
                    moved.apply(block.constant()),
                    block.coefficients().stream().map(moved).toList(),
                    cone));
        }
        return new Known(builder.build(), known.completelyPositive(), money * known.optimum());
    }

    /** Each entry of each block becomes a variable, which an equality ties to what it was. */
    static Known withCopies(Known known) {
        CopositiveProgram program = known.program();
        int old = program.dimension();
        int size = old
                + program.constraints().stream()
                        .mapToInt(block -> block.order() * (block.order() + 1) / 2)
                        .sum();
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(Arrays.copyOf(program.cost(), size));
        program.linearConstraints()
                .forEach(row -> builder.subjectTo(
                        LinearConstraint.between(row.lower(), Arrays.copyOf(row.coefficients(), size), row.upper())));
        int next = old;
        for (Block block : program.constraints()) {
            Map<Integer, SymmetricMatrix> matrices = new HashMap<>();
            for (int i = 0; i < block.order(); i++) {
                for (int j = i; j < block.order(); j++) {
                    double[] row = new double[size];
                    for (int k = 0; k < old; k++) {
                        row[k] = -block.coefficients().get(k).get(i, j);
                    }
                    row[next] = 1;
                    builder.subjectTo(
                            LinearConstraint.equalTo(row, block.constant().get(i, j)));
                    matrices.put(
                            next++,
                            SymmetricMatrix.sparse(block.order()).add(i, j, 1).build());
                }
            }
            builder.subjectTo(Block.of(SymmetricMatrix.zero(block.order()), size, matrices, block.cone()));
        }
        return new Known(builder.build(), known.completelyPositive(), known.optimum());
    }

    /**
     * About half of the variables are measured from an offset of 100 to a million times their size. A last variable,
     * which an equality fixes, takes the offsets out of the objective again.
     */
    static Known withOffsets(Known known, Random random) {
        CopositiveProgram program = known.program();
        double[] units = NaturalUnits.of(program).variables();
        int last = units.length;
        double size = Math.pow(10, 2 + 4 * random.nextDouble());
        double[] offset = DoubleStream.of(units)
                .map(unit -> random.nextBoolean() ? 0 : unit * Math.rint(size * random.nextGaussian()))
                .toArray();
        double[] cost = Arrays.copyOf(program.cost(), last + 1);
        cost[last] = -1;
        double gained = Vectors.dot(program.cost(), offset);
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(cost)
                .subjectTo(LinearConstraint.between(gained, last + 1, Map.of(last, 1.0), gained));
        Stream.concat(program.linearConstraints().stream(), program.set().asPolyhedron().orElseThrow().stream())
                .forEach(row -> builder.subjectTo(LinearConstraint.between(
                        row.lower() + row.valueAt(offset),
                        Arrays.copyOf(row.coefficients(), last + 1),
                        row.upper() + row.valueAt(offset))));
        for (Block block : program.constraints()) {
            List<SymmetricMatrix> matrices = new ArrayList<>(block.coefficients());
            matrices.add(SymmetricMatrix.zero(block.order()));
            builder.subjectTo(new Block(block.slackAt(Vectors.scaled(-1, offset)), matrices, block.cone()));
        }
        return new Known(builder.build(), known.completelyPositive(), known.optimum());
    }

    /** With x = Ty, for a random T of small whole numbers and determinant 1. */
    static Known mixed(Known known, Random random) {
        int size = known.program().dimension();
        double[][] map = SymmetricMatrix.identity(size).toArray();
        for (int step = 0; step < size && size > 1; step++) {
            int from = random.nextInt(size);
            int to = (from + 1 + random.nextInt(size - 1)) % size;
            map[to] = Vectors.plus(map[to], random.nextBoolean() ? 1 : -1, map[from]);
        }
        return new Known(substituted(known.program(), map).build(), known.completelyPositive(), known.optimum());
    }

    /** Row k of the map is the old x for the new variable k at 1. */
    private static CopositiveProgram.Builder substituted(CopositiveProgram program, double[][] map) {
        UnaryOperator<double[]> linear = row ->
                Stream.of(map).mapToDouble(column -> Vectors.dot(row, column)).toArray();
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(linear.apply(program.cost()));
        Stream.concat(program.linearConstraints().stream(), program.set().asPolyhedron().orElseThrow().stream())
                .forEach(row -> builder.subjectTo(
                        LinearConstraint.between(row.lower(), linear.apply(row.coefficients()), row.upper())));
        for (Block block : program.constraints()) {
            builder.subjectTo(new Block(
                    block.constant(),
                    Stream.of(map)
                            .map(column -> SymmetricMatrix.zero(block.order()).plus(column, block.coefficients()))
                            .toList(),
                    block.cone()));
        }
        return builder;
    }

    private static List<Integer> shuffled(int size, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }
}
