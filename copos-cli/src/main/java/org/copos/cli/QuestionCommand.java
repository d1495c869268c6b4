package org.copos.cli;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.copos.api.Plugin;
import org.copos.api.oracle.DeclinedException;
import org.copos.api.oracle.Oracle;
import org.copos.cli.report.Report;
import org.copos.cli.terminal.Audience;
import org.copos.cli.terminal.ExitCode;
import org.copos.cli.terminal.History;
import org.copos.core.PluginException;
import org.copos.core.Plugins;
import org.copos.core.Status;
import org.copos.frontend.Answer;
import org.copos.frontend.Command;
import org.copos.frontend.Options;
import org.copos.frontend.Question;

/** Answers a question about each of its files: read, solve with progress, then print and save. */
final class QuestionCommand {
    private final Call call;
    private final Audience audience;
    private final Command command;
    private final List<String> files;
    private final Options options;
    private final List<Plugin> thirdParty;
    private final OutputFiles outputs;

    QuestionCommand(Call call) {
        this.call = call;
        audience = call.audience();
        command = Command.named(call.arguments().command().id());
        files = call.arguments().operands();
        options = call.loadOptions()
                .withSettings(settings -> settings.oracle()
                        .map(oracle -> settings.withOracle(new PunctualOracle(oracle)))
                        .orElse(settings));
        thirdParty = Watchdog.thirdParty(options.settings().plugins().orElseThrow());
        outputs = new OutputFiles(call.arguments());
    }

    List<String> files() {
        return files;
    }

    int run() {
        return run(files);
    }

    /** Answers these of its files. */
    int run(List<String> chosen) {
        int code = ExitCode.ANSWERED;
        for (String file : chosen) {
            if (audience.isCancelled()) {
                return Math.max(code, ExitCode.NO_ANSWER);
            }
            try {
                List<Item> inputs = call.read(file, command == Command.QP, options.reading(command));
                outputs.requireOne(inputs.size(), "matrices are in the stack");
                code = Math.max(code, answerEach(file, inputs));
            } catch (RuntimeException | OutOfMemoryError e) {
                code = Math.max(code, call.fail(Call.nameOf(file), e));
            }
        }
        return code;
    }

    private int answerEach(String file, List<Item> inputs) {
        int code = ExitCode.ANSWERED;
        for (Item input : inputs) {
            if (audience.isCancelled()) {
                return Math.max(code, ExitCode.NO_ANSWER);
            }
            try {
                code = Math.max(code, answer(file, input, files.size() > 1 || inputs.size() > 1));
            } catch (RuntimeException e) {
                // No answer will carry the warnings, and one of them may be the cause.
                input.warnings().forEach(warning -> audience.warn(input.name() + ": " + warning));
                code = Math.max(code, call.fail(input.name(), e));
            }
        }
        return code;
    }

    private int answer(String file, Item input, boolean oneOfMany) {
        String name = input.name();
        audience.begin(name, oneOfMany);
        History history = new History();
        Options recorded = outputs.isEmpty()
                ? options
                : options.withSettings(
                        settings -> settings.withListener(settings.listener().andThen(history::add)));
        Question question = watched(options, () -> input.ask().apply(command, recorded));
        history.setMaximizing(question.maximizes());
        audience.describe(question, input.notes());
        Answer answer = Watchdog.watch(
                        options.settings(), thirdParty, question::answer, late -> answerWithout(late, input))
                .withFile(file);
        history.finish(answer);
        audience.answer(answer);
        outputs.save(history, () -> Report.html("copos " + command.id() + " " + name, question, answer, history));
        return ExitCode.of(answer);
    }

    /** An oracle was left behind with all that the run had found. The others give what they can with no time left. */
    private Answer answerWithout(Plugin late, Item input) {
        PluginException fault = Watchdog.fault(late);
        if (!(late instanceof Oracle)) {
            throw fault;
        }
        Plugins others =
                Watchdog.withoutForeignOracles(options.settings().plugins().orElseThrow());
        Options hurried = options.withSettings(
                settings -> settings.withPlugins(others).withOracle("auto").withTimeLimit(Duration.ZERO));
        try {
            return watched(hurried, () -> input.ask().apply(command, hurried).answer())
                    .cutShort(
                            audience.isCancelled() ? Status.INTERRUPTED : Status.TIME_LIMIT,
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
}
