package org.copos.core.internal.judge;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.Cone;
import org.copos.api.Vectors;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.internal.cones.ConeShape;

/** A problem with the sizes that its tolerances are measured in. These take a pass over the data, so they are kept. */
public final class Measures {
    final SemiInfiniteProblem problem;
    final NaturalUnits units;
    private final Map<Cone, ConeShape> shapes = new HashMap<>();

    public Measures(SemiInfiniteProblem problem) {
        this.problem = problem;
        units = problem instanceof CopositiveProgram program
                ? NaturalUnits.of(program)
                : NaturalUnits.asWritten(problem);
    }

    public NaturalUnits units() {
        return units;
    }

    public Termination termination(double eps) {
        return problem instanceof CopositiveProgram program
                ? Termination.of(program, units, eps)
                : Termination.absolute(eps);
    }

    /** A block in natural units. */
    public Block block(int index) {
        Block block = (Block) problem.constraints().get(index);
        return NaturalUnits.scaled(block, block.cone(), units.coordinates()[index]);
    }

    /**
     * How far a point of a block is from a cone, in natural units and within a factor of 4. It is 0 only where that can
     * be told exactly, and infinite beyond {@link CheckTolerances#ON_CONE}.
     */
    public double distance(int index, Cone cone, double[] point) {
        ConeShape shape = shapes.computeIfAbsent(cone, ConeShape::of);
        if (point.length != cone.dimension()
                || !Vectors.isFinite(point)
                // A tiny negative entry could meet a huge one of the matrix, and a product is zero or it is not.
                || IntStream.range(0, point.length).anyMatch(i -> shape.isNonnegative(i) && point[i] < 0)
                || Stream.of(shape.pairs).anyMatch(pair -> point[pair[0]] != 0 && point[pair[1]] != 0)) {
            return Double.POSITIVE_INFINITY;
        } else if (cone.isOrthant() || cone.isWholeSpace() || Vectors.norm(point) == 0) {
            return 0;
        }
        double[] unit = units.coordinates()[index];
        double[] natural = IntStream.range(0, point.length)
                .mapToDouble(i -> point[i] / unit[i])
                .toArray();
        double[] onSlice = Vectors.scaled(1 / Math.abs(shape.size(natural)), natural);
        Cone scaled = shape.inUnits(unit);
        double distance = CheckTolerances.ULP;
        while (distance <= CheckTolerances.ON_CONE && !scaled.contains(onSlice, distance)) {
            distance *= 4;
        }
        return scaled.contains(onSlice, CheckTolerances.ON_CONE) ? distance : Double.POSITIVE_INFINITY;
    }
}
