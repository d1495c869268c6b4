package org.copos.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Timer;
import java.util.TimerTask;
import org.copos.api.Progress;
import org.copos.frontend.Command;
import org.copos.frontend.Question;
import org.copos.io.Inputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressDisplayTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private final Terminal terminal =
            new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), screen, true, false);
    private Runnable tick;
    private final ProgressDisplay display = new ProgressDisplay(terminal, new Timer(true) {
        @Override
        public void schedule(TimerTask task, long delay, long period) {
            tick = task;
        }
    });

    private static Question question(Command command, String example) {
        return Question.of(command, Inputs.read(Path.of(System.getProperty("copos.root"), "examples", example)));
    }

    private String liveLine() {
        tick.run();
        return screen.toString(StandardCharsets.UTF_8).replaceAll("(?s).*\\[\\?7l|\u001b\\[\\?7h", "");
    }

    @ParameterizedTest
    @CsvSource({"STQP, horn.txt, nodes", "SOLVE, lyapunov.json, iterations"})
    void theTimeLeftFitsInEightyColumns(Command command, String example, String unit) {
        display.describe(question(command, example), false);
        for (long count : List.of(123_456_788L, 123_456_789L)) {
            display.accept(Progress.of(count, unit)
                    .withBounds(-1.234567e-10, -2.345678e-10)
                    .withViolation(0)
                    .withFraction(0.5));
        }
        String line = liveLine();
        assertTrue(line.length() < 80 && line.matches(".* 50% +\\d+ (s|min|h|d)\\b.*"), line);
    }

    @Test
    void aWaitIsExplained() {
        display.accept(Progress.of(5, "nodes"));
        terminal.setActivity(Optional.of("waiting for an executor"));
        assertTrue(liveLine().endsWith("waiting for an executor"));
        terminal.setActivity(Optional.empty());
        assertFalse(liveLine().contains("waiting"));
    }

    /** The optimum is 3.00108. */
    @Test
    void onlyAFeasiblePointHasAGap() {
        History history = new History();
        Progress iterate = Progress.of(1, "iterations");
        history.add(iterate.withBounds(2, 2).withViolation(0.5));
        history.add(iterate.withBounds(4, 2));
        history.add(iterate.withBounds(3, 3).withViolation(0));
        history.add(iterate.withBounds(4, 3).withViolation(0));
        history.finish(question(Command.SOLVE, "lyapunov.json").answer());
        List<OptionalDouble> gaps =
                history.entries().stream().map(History.Entry::gap).toList();
        OptionalDouble none = OptionalDouble.empty();
        assertEquals(List.of(none, none, none, OptionalDouble.of(1)), gaps.subList(0, 4));
    }
}
