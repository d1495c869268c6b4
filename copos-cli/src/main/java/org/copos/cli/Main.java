package org.copos.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.terminal.Interrupts;
import org.copos.cli.terminal.Terminal;
import org.copos.core.Settings;

/** The process: its standard streams, Ctrl-C and exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        run(arguments, Optional.empty());
    }

    /** Runs a command line, and exits. */
    public static void run(String[] arguments, Optional<Remote> remote) {
        Interrupts interrupts = new Interrupts();
        Runtime.getRuntime().addShutdownHook(new Thread(interrupts::onShutdown, "copos-interrupt"));
        // Java cannot tell whether standard error alone is a terminal, so the launcher says.
        boolean live = Boolean.getBoolean("copos.terminal") && !"dumb".equals(System.getenv("TERM"));
        boolean colour = live && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
        Terminal terminal = new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                live,
                colour);
        int code = new Cli(terminal, interrupts, remote).run(arguments);
        interrupts.finish(code);
        System.exit(code);
    }

    /**
     * Answers one file of a command line that has many, with no progress, and gives the exit code.
     *
     * @param content the file's bytes, if it is not to be opened here
     */
    public static int answerOne(
            List<String> words,
            String file,
            Optional<InputStream> content,
            Terminal terminal,
            UnaryOperator<Settings> change) {
        Arguments arguments = Arguments.parse(words.get(0), words.subList(1, words.size()));
        Console console = new Console(arguments, terminal, new Interrupts(), change).unattended(file, content);
        Call call = new Call(arguments, console);
        try {
            return new QuestionCommand(call).run(List.of(file));
        } catch (RuntimeException e) {
            return call.fail("", e);
        }
    }
}
