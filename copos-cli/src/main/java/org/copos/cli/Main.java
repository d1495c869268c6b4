package org.copos.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.copos.cli.terminal.Interrupts;
import org.copos.cli.terminal.Terminal;

/** The process: its standard streams, Ctrl-C and exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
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
        int code = new Cli(terminal, interrupts).run(arguments);
        interrupts.finish(code);
        System.exit(code);
    }
}
