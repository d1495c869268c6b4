package org.copos.cli;

import java.util.List;
import java.util.Optional;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.arguments.Flag;
import org.copos.cli.arguments.Help;
import org.copos.cli.arguments.Subcommand;
import org.copos.cli.serve.Server;
import org.copos.cli.terminal.Audience;
import org.copos.cli.terminal.ExitCode;
import org.copos.cli.terminal.Failure;
import org.copos.cli.terminal.Interrupts;
import org.copos.cli.terminal.Terminal;

/** The {@code copos} command: it finds the subcommand, and turns every failure into one line and an exit code. */
final class Cli {
    private final Terminal terminal;
    private final Interrupts interrupts;
    private final Optional<Remote> remote;

    Cli(Terminal terminal, Interrupts interrupts) {
        this(terminal, interrupts, Optional.empty());
    }

    Cli(Terminal terminal, Interrupts interrupts, Optional<Remote> remote) {
        this.remote = remote;
        this.terminal = terminal;
        this.interrupts = interrupts;
    }

    int run(String... words) {
        int code;
        try {
            code = execute(List.of(words));
        } catch (RuntimeException | Error e) {
            Failure failure = Failure.of("", e);
            failure.show(terminal);
            code = failure.exitCode();
        }
        if (terminal.out().checkError()) {
            terminal.error("standard output could not be written");
            return Math.max(code, ExitCode.BAD_INPUT);
        }
        return code;
    }

    private int execute(List<String> words) {
        if (words.isEmpty()) {
            Help.overview(terminal.isLive()).lines().forEach(terminal::inform);
            return ExitCode.BAD_INPUT;
        }
        List<String> rest = words.subList(1, words.size());
        return switch (words.get(0)) {
            case "help", "--help", "-h" ->
                rest.isEmpty() || rest.get(0).startsWith("-")
                        ? show(Help.overview(terminal.isLive()))
                        : execute(List.of(rest.get(0), "--help"));
            case "--version", "-V" -> show(Help.version());
            default -> execute(Arguments.parse(words.get(0), rest), words);
        };
    }

    private int execute(Arguments arguments, List<String> words) {
        if (arguments.has(Flag.HELP)) {
            return show(Help.of(arguments.command(), terminal.isLive()));
        } else if (arguments.has(Flag.VERSION)) {
            return show(Help.version());
        }
        Console console = new Console(
                arguments,
                terminal,
                interrupts,
                settings -> remote.isPresent() ? remote.get().attach(settings, terminal) : settings);
        return switch (arguments.command()) {
            case GENERATE -> GenerateCommand.run(arguments, terminal, interrupts);
            case ORACLES -> OraclesCommand.run(new Call(arguments, console), terminal);
            case SERVE -> Server.run(Cli::answer);
            case COMPLETION -> show(Help.completionScript());
            case VERIFY -> answer(arguments, console);
            default ->
                remote.isPresent() && arguments.operands().size() > 1
                        ? answerRemotely(
                                new Call(arguments, new Console(arguments, terminal, interrupts, same -> same)), words)
                        : answer(arguments, console);
        };
    }

    private int answerRemotely(Call call, List<String> words) {
        // A mistake in the options is reported once, and not for each file.
        List<String> files = new QuestionCommand(call).files();
        interrupts.setWorthWaiting(true);
        return remote.orElseThrow().answerEach(words, files, terminal, interrupts::isRaised);
    }

    /** Runs a question or {@code verify}, and gives its exit code. Every failure goes to the audience. */
    static int answer(Arguments arguments, Audience audience) {
        Call call = new Call(arguments, audience);
        try {
            return arguments.command() == Subcommand.VERIFY
                    ? new VerifyCommand(call).run()
                    : new QuestionCommand(call).run();
        } catch (RuntimeException | Error e) {
            return call.fail("", e);
        }
    }

    private int show(String text) {
        terminal.out().println(text.stripTrailing());
        return ExitCode.ANSWERED;
    }
}
