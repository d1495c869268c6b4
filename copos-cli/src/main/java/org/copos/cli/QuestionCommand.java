package org.copos.cli;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.copos.api.Plugin;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Oracle;
import org.copos.cli.arguments.Flag;
import org.copos.cli.report.Report;
import org.copos.cli.terminal.ExitCode;
import org.copos.cli.terminal.Failure;
import org.copos.cli.terminal.History;
import org.copos.cli.terminal.Line;
import org.copos.cli.terminal.ProgressDisplay;
import org.copos.cli.terminal.Summary;
import org.copos.cli.terminal.Terminal;
import org.copos.core.PluginException;
import org.copos.core.Plugins;
import org.copos.core.Status;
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
    private final List<Plugin> thirdParty;
    private final OutputFiles outputs;

    QuestionCommand(Call call) {
        this.call = call;
        terminal = call.terminal();
        command = Command.named(call.arguments().command().id());
        files = call.arguments().operands();
        json = call.arguments().has(Flag.JSON);
        quiet = call.arguments().has(Flag.QUIET);
        options = call.loadOptions()
                .withSettings(settings -> settings.oracle()
                        .map(oracle -> settings.withOracle(new PunctualOracle(oracle)))
                        .orElse(settings));
        thirdParty = Watchdog.thirdParty(options.settings().plugins().orElseThrow());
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
            Options shown = options.withSettings(settings -> settings.withListener(display::accept));
            question = watched(options, () -> Question.of(command, input, shown));
            if (!json && !quiet) {
                terminal.print(name + ": " + question.description());
                input.notes().forEach(note -> terminal.print(new Line("note", note).toString()));
            }
            answer = Watchdog.watch(
                            options.settings(), thirdParty, question::answer, late -> answerWithout(late, input))
                    .withFile(file);
        }
        if (json || quiet) {
            answer.warnings().forEach(warning -> terminal.warn(name + ": " + warning));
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

    /** An oracle was left behind with all that the run had found. The others give what they can with no time left. */
    private Answer answerWithout(Plugin late, Input input) {
        PluginException fault = Watchdog.fault(late);
        if (!(late instanceof Oracle)) {
            throw fault;
        }
        Plugins others =
                Watchdog.withoutForeignOracles(options.settings().plugins().orElseThrow());
        Options hurried = options.withSettings(
                settings -> settings.withPlugins(others).withOracle("auto").withTimeLimit(Duration.ZERO));
        try {
            return watched(hurried, () -> Question.of(command, input, hurried).answer())
                    .cutShort(
                            call.interrupts().isRaised() ? Status.INTERRUPTED : Status.TIME_LIMIT,
                            "The " + fault.getMessage() + ", so this answer was made without it.");
        } catch (DeclinedException e) {
            throw fault;
        }
    }

    private <T> T watched(Options limits, Supplier<T> work) {
        return Watchdog.watch(limits.settings(), thirdParty, work, late -> {
            throw Watchdog.fault(late);
        });
    }

    private ProgressDisplay.Mode progressMode() {
        return quiet ? ProgressDisplay.Mode.NEVER : json ? ProgressDisplay.Mode.IF_LONG : ProgressDisplay.Mode.ALWAYS;
    }
}
