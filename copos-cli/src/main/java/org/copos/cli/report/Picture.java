package org.copos.cli.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.Block;
import org.copos.api.problem.CopositiveProgram;
import org.copos.cli.terminal.Listings;
import org.copos.frontend.Question;
import org.copos.frontend.text.Text;

/**
 * The matrix that a report draws.
 *
 * @param marked the rows to mark, such as a witness's support
 * @param caption what the matrix is, and what is marked
 */
record Picture(SymmetricMatrix matrix, List<Integer> marked, String caption) {
    static Optional<Picture> of(Question question, Parameters result) {
        if (question.problem().orElse(null) instanceof CopositiveProgram program) {
            return program.constraints().isEmpty() ? Optional.empty() : Optional.of(ofSlack(program, result));
        }
        return question.matrix().map(matrix -> ofMatrix(matrix, result));
    }

    private static Picture ofMatrix(SymmetricMatrix matrix, Parameters result) {
        for (String field : List.of("point", "witness", "zero", "separator")) {
            if (result.has(field)) {
                List<Integer> marked = field.equals("separator")
                        ? Listings.nonzeroRows(result.exactRows(field))
                        : Listings.support(result.exactVector(field));
                String name = field.equals("point") ? "best point" : field;
                return new Picture(matrix, marked, "The matrix, with the support of the " + name + " marked.");
            }
        }
        return new Picture(matrix, List.of(), "The matrix.");
    }

    private static Picture ofSlack(CopositiveProgram program, Parameters result) {
        Optional<Parameters> heaviest =
                result.objects("cuts").stream().max(Comparator.comparingDouble(cut -> cut.number("weight")));
        int number = heaviest.map(cut -> cut.integer("block")).orElse(0);
        Block block = program.constraints().get(number);
        int[] support = Text.support(heaviest.map(cut -> cut.vector("point")).orElse(new double[0]));
        return new Picture(
                result.has("x") ? block.slackAt(result.vector("x")) : block.constant(),
                Arrays.stream(support).boxed().toList(),
                (result.has("x") ? "The slack matrix at x" : "A0") + " in block " + (number + 1)
                        + (heaviest.isPresent() ? ", with the support of the heaviest cut marked." : "."));
    }
}
