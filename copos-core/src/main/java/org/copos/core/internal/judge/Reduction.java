package org.copos.core.internal.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Vectors;
import org.copos.api.problem.CopositiveProgram;
import org.copos.numerics.sparse.SparseVector;

/**
 * The certificate of a result that was found by facial reduction.
 *
 * @param point strictly feasible on the faces that the steps leave, if the result is solved. By Debreu's lemma, adding
 *     large enough multiples of the directions then gives a feasible point with its objective.
 * @param anchor that point plus enough of the directions to be nearly feasible wherever the first step's equalities
 *     hold
 * @param length x is the anchor plus this multiple of the first direction, to rounding
 * @param interiors for the blocks whose violation follows from a {@link PenaltyBound}, a positive δ on those equalities
 */
@SuppressWarnings("ArrayRecordComponent")
public record Reduction(
        List<ReductionStep> steps, double[] point, double[] anchor, double length, Map<Integer, double[]> interiors) {
    /** Reads the fields {@code directions} and {@code reduction} of a result. */
    static Reduction of(List<double[]> directions, Parameters fields, CopositiveProgram program) {
        List<Parameters> given = fields.objects("steps");
        require(!given.isEmpty() && given.size() == directions.size(), "one step for each direction");
        List<ReductionStep> steps = new ArrayList<>();
        Map<Integer, double[]> interiors = new HashMap<>();
        for (int k = 0; k < given.size(); k++) {
            List<ReductionStep.Part> parts = new ArrayList<>();
            for (Parameters face : given.get(k).objects("faces")) {
                int block = face.integer("block");
                require(block >= 0 && block < program.constraints().size(), "blocks that this input has");
                int order = program.constraints().get(block).order();
                double[][] equalities = Stream.of(face.rows("equalities"))
                        .map(row -> Vectors.checkedCopy("an equality", row, order))
                        .toArray(double[][]::new);
                parts.add(new ReductionStep.Part(
                        block,
                        equalities,
                        Stream.of(face.rows("pairs"))
                                .map(triple -> pair(triple, order))
                                .toList()));
                if (k == 0 && face.has("interior")) {
                    interiors.put(block, Vectors.checkedCopy("an interior point", face.vector("interior"), order));
                }
            }
            steps.add(new ReductionStep(
                    SparseVector.of(Vectors.checkedCopy("a direction", directions.get(k), program.dimension())),
                    parts));
        }
        require(
                fields.number("length") >= 0 && Double.isFinite(fields.number("length")),
                "a finite length that is not negative");
        return new Reduction(
                steps,
                Vectors.checkedCopy("the reduced point", fields.vector("point"), program.dimension()),
                Vectors.checkedCopy("the anchor", fields.vector("anchor"), program.dimension()),
                fields.number("length"),
                interiors);
    }

    private static ReductionStep.Pair pair(double[] triple, int order) {
        require(
                triple.length == 3
                        && Double.isFinite(triple[2])
                        && DoubleStream.of(triple)
                                .limit(2)
                                .allMatch(index -> index >= 0 && index < order && index == Math.rint(index)),
                "two indices and a weight for each pair");
        return new ReductionStep.Pair((int) triple[0], (int) triple[1], triple[2]);
    }

    private static void require(boolean condition, String what) {
        if (!condition) {
            throw new InvalidInputException("the reduction must have " + what);
        }
    }

    public List<double[]> directions() {
        return steps.stream()
                .map(step -> step.direction().toDense(point.length))
                .toList();
    }

    /** The field {@code reduction}, as maps, lists and numbers. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("point", list(point));
        fields.put("anchor", list(anchor));
        fields.put("length", length);
        fields.put(
                "steps",
                IntStream.range(0, steps.size())
                        .mapToObj(k -> Map.of(
                                "faces",
                                steps.get(k).parts().stream()
                                        .map(part -> fieldsOf(part, k == 0))
                                        .toList()))
                        .toList());
        return fields;
    }

    private Map<String, Object> fieldsOf(ReductionStep.Part part, boolean first) {
        Map<String, Object> face = new LinkedHashMap<>();
        face.put("block", part.block());
        face.put("equalities", Stream.of(part.equalities()).map(Reduction::list).toList());
        face.put(
                "pairs",
                part.pairs().stream()
                        .map(pair -> List.<Number>of(pair.i(), pair.j(), pair.weight()))
                        .toList());
        double[] interior = interiors.get(part.block());
        if (first && interior != null) {
            face.put("interior", list(interior));
        }
        return face;
    }

    private static List<Double> list(double[] vector) {
        return DoubleStream.of(vector).boxed().toList();
    }
}
