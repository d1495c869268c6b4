package org.copos.frontend;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.copos.api.Graph;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.core.Status;
import org.copos.io.GraphInput;
import org.copos.io.Input;
import org.copos.io.MatrixInput;
import org.copos.io.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QuestionTest {
    private static final Graph TRIANGLE_WITH_A_TAIL = Graph.of(4, (i, j) -> j < 3 || i == 2);

    private static Input input(Command command, int size) {
        return command == Command.SOLVE
                ? GraphInput.of(Graph.of(size, (i, j) -> j == i + 1))
                : MatrixInput.of(SymmetricMatrix.of(3, (i, j) -> i == j ? size : -1));
    }

    @ParameterizedTest
    @EnumSource(names = {"SOLVE", "STQP", "COPOSITIVE", "CP"})
    void anAnswerHoldsForItsInputAloneInMemoryAndOnceSaved(Command command) {
        Question question = Question.of(command, input(command, 3));
        Answer answer = question.answer();
        assertTrue(answer.isAnswered() && question.check(answer).confirmed());
        assertTrue(Question.of(command, input(command, 4)).check(answer).refuted());

        Parameters saved = ResultFiles.read(
                        new ByteArrayInputStream(answer.json().getBytes(StandardCharsets.UTF_8)), "")
                .get(0);
        assertEquals(saved.names(), answer.asSaved().names());
        assertTrue(Confirmation.of(input(command, 3), saved, Options.defaults())
                .verification()
                .confirmed());
    }

    @Test
    void aGraphGivesItsClique() {
        Answer answer =
                Question.of(Command.STQP, GraphInput.of(TRIANGLE_WITH_A_TAIL)).answer();
        assertArrayEquals(new int[] {1, 2, 3}, answer.clique().orElseThrow());
    }

    @Test
    void aCliqueIsReadFromAPointWhoseSupportIsNone() {
        Graph path = Graph.of(3, (i, j) -> j == i + 1);
        assertEquals(2, Cliques.from(path, new double[] {0.25, 0.5, 0.25}).length);
    }

    @Test
    void optionsGoByNameAndNoneIsPassedOver() {
        Options options = Options.of(Map.of("seed", Long.MAX_VALUE - 1, "maxIterations", 1e3, "eps", "1/4"));
        assertEquals(Long.MAX_VALUE - 1, options.settings().seed());
        assertEquals(1000, options.settings().maxIterations().orElseThrow());
        assertEquals(0.25, options.settings().eps().orElseThrow());
        Input matrix = input(Command.STQP, 3);
        assertThrows(InvalidInputException.class, () -> Question.of(Command.STQP, matrix, options));
        assertThrows(
                InvalidInputException.class, () -> Question.of(Command.STQP, matrix, Options.of(Map.of("epz", 1))));
        assertThrows(InvalidInputException.class, () -> Options.of(Map.of("method", "newton")));
    }

    @Test
    void aCancelledQuestionIsNotAnswered() {
        Options cancelled = Options.defaults().withSettings(settings -> settings.withCancellation(() -> true));
        Answer answer = Question.of(Command.SOLVE, GraphInput.of(TRIANGLE_WITH_A_TAIL), cancelled)
                .answer();
        assertFalse(answer.isAnswered());
        assertEquals(Status.INTERRUPTED, answer.result().status());
    }
}
