package org.copos.core.internal.programs.inner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.copos.api.StopSignal;
import org.copos.api.SymmetricMatrix;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.Product;
import org.copos.core.internal.cones.search.InnerCone;
import org.copos.core.internal.judge.Accurate;
import org.copos.core.internal.judge.Feasibility;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.Termination;
import org.copos.numerics.conic.InteriorPoint;
import org.copos.numerics.conic.LinearInequality;
import org.copos.numerics.conic.Pencil;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;
import org.copos.numerics.sparse.SparseVector;

/**
 * A program with each block in its {@link InnerCone}: the semidefinite program that is usually solved in its place. Its
 * feasible points are feasible for the program, with a certificate. A semidefinite block is stated exactly.
 */
public final class InnerApproximation {
    private static final int MAX_STEPS = 80;

    /** A path that ends so far from feasible started too small for its solution, and starts again at a large size. */
    private static final double STALLED = 1e-3;

    private static final double LARGE = 1e5;

    /** Few programs need more steps. */
    private static final int USUAL_STEPS = 20;

    /** What a step costs in the smallest block, in multiplications. */
    private static final double BLOCK_WORK = 5e5;

    /** The normal equations of a block are dense, and hold at most about so many numbers together. */
    private static final double MAX_ENTRIES = 2e7;

    /** The share of the allowed gap that the path is followed to. */
    private static final double GAP_SHARE = 0.05;

    private final CopositiveProgram program;
    private final double[] units;
    private final double costLength;
    private final InteriorPoint kernel = new InteriorPoint();
    private final List<InnerCone> cones = new ArrayList<>();

    /** Each point of the path that seemed feasible, in the kernel's variables. */
    private final Deque<double[]> feasible = new ArrayDeque<>();

    private int steps;
    private boolean converged;

    /** A point with the certificate that it is feasible. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Certified(double[] x, InnerCertificate certificate) {
        /** For a checkpoint. */
        public static byte[] encode(Optional<Certified> point) {
            return Encoder.encode(out -> out.text("inner")
                    .list(
                            point.stream().toList(),
                            (found, same) -> out.reals(found.x)
                                    .list(
                                            found.certificate.products().values(),
                                            (products, again) -> out.list(
                                                    products,
                                                    (each, still) -> out.integer(each.a())
                                                            .integer(each.b())
                                                            .real(each.weight())))));
        }

        public static Optional<Certified> decode(byte[] bytes) {
            Decoder in = new Decoder(bytes);
            in.text();
            return in
                    .list(point -> {
                        double[] x = in.reals();
                        Map<Integer, List<Product>> products = new TreeMap<>();
                        in.list(block -> in.list(each -> new Product(in.integer(), in.integer(), in.real())))
                                .forEach(list -> products.put(products.size(), list));
                        return new Certified(x, new InnerCertificate(products));
                    })
                    .stream()
                    .findFirst();
        }
    }

    /** For a program in natural units whose {@link #work} is finite. */
    public InnerApproximation(CopositiveProgram program, double[] units) {
        this.program = program;
        this.units = units;
        double[] cost = inUnits(SparseVector.of(program.cost())).toDense(units.length);
        costLength = Vectors.norm(cost) > 0 ? Vectors.norm(cost) : 1;
        DoubleStream.of(cost).forEach(each -> kernel.addVariable(each / costLength));
        for (Block block : program.constraints()) {
            Map<Integer, SymmetricMatrix> matrices = new TreeMap<>(Map.of(Pencil.CONSTANT, block.constant()));
            IntStream.of(block.variables())
                    .forEach(i -> matrices.put(i, block.coefficients().get(i)));
            cones.add(new InnerCone(ConeShape.of(block.cone()), matrices, i -> units[i], kernel, cones.size()));
        }
        Feasibility.linearRows(program)
                .filter(row -> row.variables().length > 0)
                .forEach(row -> {
                    SparseVector entries = inUnits(SparseVector.of(row));
                    double norm = entries.norm();
                    if (Double.isFinite(row.lower())) {
                        kernel.add(new LinearInequality(entries.scaled(1 / norm), -row.lower() / norm, -1));
                    }
                    if (Double.isFinite(row.upper())) {
                        kernel.add(new LinearInequality(entries.scaled(-1 / norm), row.upper() / norm, -1));
                    }
                });
    }

    private SparseVector inUnits(SparseVector row) {
        return new SparseVector(
                row.indices(),
                IntStream.range(0, row.size())
                        .mapToDouble(k -> row.values()[k] * units[row.indices()[k]])
                        .toArray());
    }

    /** About the multiplications of a solve. Infinite if it is too large, S is curved, or an equality is left. */
    public static double work(CopositiveProgram program) {
        if (program.set().asPolyhedron().isEmpty()
                || Feasibility.linearRows(program).anyMatch(row -> row.lower() == row.upper())) {
            return Double.POSITIVE_INFINITY;
        }
        int[] users = new int[program.dimension()];
        program.constraints().forEach(block -> IntStream.of(block.variables()).forEach(i -> users[i]++));
        Feasibility.linearRows(program)
                .map(LinearConstraint::variables)
                .filter(row -> row.length > 1)
                .flatMapToInt(IntStream::of)
                .forEach(i -> users[i] += 2);
        double shared = IntStream.of(users).filter(count -> count != 1).count();
        double work = Math.pow(shared, 3) / 6;
        double entries = shared * shared / 2;
        for (Block block : program.constraints()) {
            double size = InnerCone.size(ConeShape.of(block.cone())) + block.variables().length;
            work += BLOCK_WORK
                    + Math.pow(size, 3) / 6
                    + 10 * size * size
                    + (size + 100) * Math.pow(block.order() + 4, 2) * 5;
            entries += size * size / 2;
        }
        return entries > MAX_ENTRIES ? Double.POSITIVE_INFINITY : USUAL_STEPS * work;
    }

    /** Follows the central path until it meets the criteria, fails, or x leaves a ball in natural units. */
    public void solve(Termination termination, double radius, StopSignal stop) {
        follow(1, termination, radius, stop);
        if (kernel.primalResidual() > STALLED && radius > LARGE && !stop.isRaised()) {
            follow(LARGE, termination, radius, stop);
        }
    }

    private void follow(double size, Termination termination, double radius, StopSignal stop) {
        kernel.start(true, size);
        for (int limit = steps + MAX_STEPS; steps < limit && !converged && kernel.step(stop); steps++) {
            double[] y = Arrays.copyOf(kernel.x(), units.length);
            if (!(DoubleStream.of(y).map(Math::abs).reduce(0, Math::max) <= radius)) {
                break;
            } else if (kernel.primalResidual() < 1e-12) {
                feasible.push(kernel.x());
            }
            double error = kernel.gap()
                    + kernel.primalResidual()
                    + SparseVector.of(kernel.reducedCost()).absoluteDot(kernel.x());
            converged = costLength * error <= GAP_SHARE * termination.gap(program.objective(x()), 0);
        }
    }

    /** The last point of the path, which need not be feasible. */
    public double[] x() {
        return pointFor(kernel.x());
    }

    private double[] pointFor(double[] y) {
        return IntStream.range(0, units.length)
                .mapToDouble(i -> y[i] * units[i])
                .toArray();
    }

    /** Whether the duality gap at {@link #x} is below this share of the objective's natural size. */
    public boolean isWithin(double share) {
        return kernel.primalResidual() + Vectors.norm(kernel.reducedCost()) < share
                && kernel.gap() < share * (1 + Math.abs(program.objective(x())) / costLength);
    }

    /** The last point of the path whose certificate holds, strictly so in these blocks. */
    public Optional<Certified> best(BitSet strictBlocks) {
        for (double[] y : feasible) {
            double[] x = pointFor(y);
            Map<Integer, List<Product>> products = new TreeMap<>();
            IntStream.range(0, cones.size())
                    .forEach(block -> products.put(block, cones.get(block).productsAt(y)));
            InnerCertificate certificate = new InnerCertificate(products);
            if (Feasibility.linearRows(program).allMatch(row -> Accurate.excess(row, x) <= 0)
                    && IntStream.range(0, cones.size()).allMatch(k -> {
                        Block block = program.constraints().get(k);
                        return certificate.shows(k, block, block.cone(), x, strictBlocks.get(k));
                    })) {
                return Optional.of(new Certified(x, certificate));
            }
        }
        return Optional.empty();
    }

    /** A block's dual matrix, which stands for Σ weight · δδᵀ over its cuts, for a cost of length 1. */
    public double[][] moments(int block) {
        return cones.get(block).moments();
    }

    /** The product of each row's slack and weight, both at length 1. */
    public double barrier() {
        return kernel.barrier();
    }

    public int steps() {
        return steps;
    }
}
