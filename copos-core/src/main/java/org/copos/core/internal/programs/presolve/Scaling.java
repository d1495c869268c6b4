package org.copos.core.internal.programs.presolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.LinearConstraint;
import org.copos.core.Cut;
import org.copos.core.internal.cones.ConeShape;
import org.copos.core.internal.cones.ConeShape.Kind;
import org.copos.core.internal.cones.Product;
import org.copos.core.internal.judge.InnerCertificate;
import org.copos.core.internal.judge.NaturalUnits;
import org.copos.core.internal.judge.Reduction;
import org.copos.core.internal.judge.ReductionStep;
import org.copos.core.internal.programs.outcome.Outcome;
import org.copos.core.internal.runtime.Reformulation;
import org.copos.numerics.Kernels;
import org.copos.numerics.sparse.SparseVector;

/**
 * States a program's blocks and linear constraints in given units, which are powers of two, so nothing is rounded. The
 * variables keep their own units, because S may be known only by its projection. The methods are told their sizes.
 */
public final class Scaling implements Reformulation<CopositiveProgram, Outcome, Outcome> {
    private final CopositiveProgram original;
    private final NaturalUnits units;
    private final CopositiveProgram scaled;

    private Scaling(CopositiveProgram original, NaturalUnits units) {
        this.original = original;
        this.units = units;
        CopositiveProgram.Builder builder = CopositiveProgram.minimize(original.cost());
        for (int k = 0; k < original.constraints().size(); k++) {
            Block block = original.constraints().get(k);
            builder.subjectTo(NaturalUnits.scaled(block, block.cone(), units.coordinates()[k]));
        }
        for (int k = 0; k < units.rows().length; k++) {
            LinearConstraint row = original.linearConstraints().get(k);
            double unit = units.rows()[k];
            builder.subjectTo(SparseVector.of(row)
                    .scaled(1 / unit)
                    .between(row.lower() / unit, row.upper() / unit, row.dimension()));
        }
        scaled = builder.over(original.set()).start(original.start()).build();
    }

    public static Scaling apply(CopositiveProgram program, NaturalUnits units) {
        return new Scaling(program, units);
    }

    @Override
    public CopositiveProgram problem() {
        return scaled;
    }

    @Override
    public Outcome invert(Outcome outcome) {
        outcome.violation /= Stream.of(units.coordinates())
                .mapToDouble(NaturalUnits::leastSquare)
                .min()
                .orElse(1);
        outcome.cuts = outcome.cuts.stream().map(this::invert).toList();
        double[] multipliers = outcome.multipliers;
        if (multipliers != null) {
            outcome.multipliers = IntStream.range(0, multipliers.length)
                    .mapToDouble(k -> multipliers[k] / units.rows()[k])
                    .toArray();
        }
        Map<Integer, List<Product>> products = new TreeMap<>(outcome.inner.products());
        products.replaceAll(this::invert);
        outcome.inner = new InnerCertificate(products);
        outcome.reduction = outcome.reduction == null ? null : invert(outcome.reduction);
        return outcome;
    }

    /** The same cut, with its point on the original slice. */
    public Cut invert(Cut cut) {
        double[] unit = units.coordinates()[cut.block()];
        if (DoubleStream.of(unit).allMatch(each -> each == 1)) {
            return cut;
        }
        double[] point = Kernels.entrywise(cut.point(), unit);
        double size =
                ConeShape.of(original.constraints().get(cut.block()).cone()).size(point);
        return Cut.of(cut.block(), Vectors.scaled(1 / size, point), cut.weight() * size * size);
    }

    /** A row's form has the same value in both coordinates, so only the coordinates' own forms change. */
    private List<Product> invert(int block, List<Product> products) {
        ConeShape shape = ConeShape.of(original.constraints().get(block).cone());
        double[] unit = units.coordinates()[block];
        double[] ofForm = Stream.of(
                        DoubleStream.of(unit),
                        Stream.of(shape.inequalities).mapToDouble(row -> 1),
                        shape.factors(Kind.LORENTZ).stream().mapToDouble(factor -> unit[factor.start()]))
                .flatMapToDouble(each -> each)
                .toArray();
        IntToDoubleFunction size = form -> form < ofForm.length ? ofForm[form] : 1;
        return products.stream()
                .map(each -> new Product(
                        each.a(),
                        each.b(),
                        each.weight() / size.applyAsDouble(each.a()) / size.applyAsDouble(each.b())))
                .toList();
    }

    private Reduction invert(Reduction reduction) {
        Map<Integer, double[]> interiors = new HashMap<>(reduction.interiors());
        interiors.replaceAll((block, point) -> Kernels.entrywise(point, units.coordinates()[block]));
        List<ReductionStep> steps = reduction.steps().stream()
                .map(step -> new ReductionStep(
                        step.direction(),
                        step.parts().stream()
                                .map(part -> part.inUnits(reciprocals(part.block())))
                                .toList()))
                .toList();
        return new Reduction(steps, reduction.point(), reduction.anchor(), reduction.length(), interiors);
    }

    private double[] reciprocals(int block) {
        return DoubleStream.of(units.coordinates()[block]).map(unit -> 1 / unit).toArray();
    }
}
