package org.copos.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.copos.core.Plugins;
import org.copos.core.Settings;
import org.copos.io.Json;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that answers a question about each of its files: read, solve with progress, then print and save. */
abstract class Question implements Callable<Integer> {
    private static final int LABEL_WIDTH = 15;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "FILE", arity = "1..*", description = "The input; - is standard input.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private SearchOptions search = new SearchOptions();

    @Mixin
    private InputOptions reading = new InputOptions();

    @Mixin
    private PluginOptions pluginOptions = new PluginOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    /**
     * A question that is ready to be answered.
     *
     * @param size what the file holds, such as {@code a matrix of order 5}
     */
    record Task(String size, Supplier<String> fingerprint, Function<Settings, Answer> solver) {}

    /** Checks that the file suits this command. Nothing long happens until the task's solver is called. */
    abstract Task prepare(Subject subject);

    /** Adds this command's own options. */
    Settings configure(Settings settings) {
        return settings;
    }

    Optional<String> cone() {
        return Optional.empty();
    }

    /** Whether entries are needed exactly as written, which makes reading slower. */
    boolean isExact() {
        return false;
    }

    @Override
    public Integer call() {
        Cli cli = (Cli) spec.root().userObject();
        Plugins plugins = pluginOptions.load(cli.terminal());
        Settings settings = configure(search.settings(plugins)).withCancellation(cli.interrupts()::isRaised);
        output.check(files);
        int code = ExitCode.ANSWERED;
        for (String file : files) {
            cli.interrupts().setWorthWaiting(false);
            if (cli.interrupts().isRaised()) {
                return Math.max(code, ExitCode.NO_ANSWER);
            }
            try {
                Subject subject = new Subject(file, reading.read(file, isExact(), cli.terminal()), cone(), plugins);
                cli.interrupts().setWorthWaiting(true);
                code = Math.max(code, answer(subject, settings, cli.terminal()));
            } catch (RuntimeException | OutOfMemoryError e) {
                code = Math.max(code, cli.fail(InputOptions.nameOf(file), e));
            }
        }
        return code;
    }

    private int answer(Subject subject, Settings settings, Terminal terminal) {
        Task task = prepare(subject);
        String name = InputOptions.nameOf(subject.file());
        if (!output.json() && !output.quiet()) {
            terminal.print(name + ": " + task.size());
            subject.input().notes().forEach(note -> terminal.print(labelled("note", note)));
        }
        History history = new History();
        Answer answer;
        try (ProgressDisplay display = new ProgressDisplay(terminal, history, output.progressMode())) {
            answer = task.solver().apply(settings.withListener(display::accept));
        }
        if (output.json()) {
            terminal.out()
                    .println(Json.write(
                            answer.field("fingerprint", task.fingerprint().get())
                                    .json(spec.name(), subject)));
            terminal.out().flush();
        } else if (output.quiet()) {
            terminal.print((files.size() > 1 ? name + ": " : "") + answer.headline());
        } else {
            terminal.print(answer.headline());
            answer.lines().forEach(line -> terminal.print(labelled(line.label(), line.text())));
        }
        output.save(
                history,
                () -> Report.html("copos " + spec.name() + " " + name, task.size(), answer, history, subject.labels()));
        return answer.exitCode();
    }

    static String labelled(String label, String text) {
        return "  " + Text.padRight(label, LABEL_WIDTH) + text;
    }
}
