package org.copos.cli;

import java.util.List;
import org.copos.cli.arguments.Flag;
import org.copos.cli.report.Report;
import org.copos.cli.terminal.ExitCode;
import org.copos.cli.terminal.Failure;
import org.copos.cli.terminal.History;
import org.copos.cli.terminal.Line;
import org.copos.cli.terminal.ProgressDisplay;
import org.copos.cli.terminal.Summary;
import org.copos.cli.terminal.Terminal;
import org.copos.frontend.Answer;
import org.copos.frontend.Command;
import org.copos.frontend.Options;
import org.copos.frontend.Question;
import org.copos.io.Input;
import org.copos.io.MatrixInput;

/** Answers a question about each of its files: read, solve with progress, then print and save. */
final class QuestionCommand {
    private final Call call;
    private final Terminal terminal;
    private final Command command;
    private final List<String> files;
    private final boolean json;
    private final boolean quiet;
    private final Options options;
    private final OutputFiles outputs;

    QuestionCommand(Call call) {
        this.call = call;
        terminal = call.terminal();
        command = Command.named(call.arguments().command().id());
        files = call.arguments().operands();
        json = call.arguments().has(Flag.JSON);
        quiet = call.arguments().has(Flag.QUIET);
        options = call.loadOptions();
        outputs = new OutputFiles(call.arguments());
    }

    int run() {
        int code = ExitCode.ANSWERED;
        for (String file : files) {
            call.interrupts().setWorthWaiting(false);
            if (call.interrupts().isRaised()) {
                return Math.max(code, ExitCode.NO_ANSWER);
            }
            try {
                Input input = call.read(file, options.reading(command));
                call.interrupts().setWorthWaiting(true);
                code = Math.max(code, answer(file, input));
            } catch (RuntimeException | OutOfMemoryError e) {
                code = Math.max(code, Failure.report(Call.nameOf(file), e, terminal));
            }
        }
        return code;
    }

    private int answer(String file, Input input) {
        String name = Call.nameOf(file);
        History history = new History();
        Question question;
        Answer answer;
        try (ProgressDisplay display = new ProgressDisplay(terminal, history, progressMode())) {
            question = Question.of(
                    command, input, options.withSettings(settings -> settings.withListener(display::accept)));
            if (!json && !quiet) {
                terminal.print(name + ": " + question.description());
                input.notes().forEach(note -> terminal.print(new Line("note", note).toString()));
            }
            answer = question.answer().withFile(file);
        }
        if (json) {
            terminal.out().println(answer.json());
            terminal.out().flush();
        } else if (quiet) {
            terminal.print((files.size() > 1 ? name + ": " : "") + answer.headline());
        } else {
            terminal.print(answer.headline());
            Summary.of(answer).forEach(line -> terminal.print(line.toString()));
        }
        List<String> labels = input instanceof MatrixInput matrix ? matrix.labels() : List.of();
        outputs.save(
                history, () -> Report.html("copos " + command.id() + " " + name, question, answer, history, labels));
        return ExitCode.of(answer);
    }

    private ProgressDisplay.Mode progressMode() {
        return quiet ? ProgressDisplay.Mode.NEVER : json ? ProgressDisplay.Mode.IF_LONG : ProgressDisplay.Mode.ALWAYS;
    }
}
