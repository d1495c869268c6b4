package org.copos.cli;

import java.io.PrintWriter;
import java.lang.module.ModuleDescriptor;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.copos.api.InvalidInputException;
import org.copos.api.oracle.DeclinedException;
import org.copos.core.PluginException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code copos} command: it finds the subcommand, and turns every failure into one line and an exit code. */
@Command(
        name = "copos",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Cli.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description = "Solves copositive programs, and decides copositivity and complete positivity.",
        footerHeading = "%nExample:%n",
        footer = {
            "  copos generate johnson | copos solve -",
            "",
            "Exit codes: 0 answered, 1 limit reached or unknown, 2 bad usage or input, 3 fault."
        })
final class Cli {
    private final Terminal terminal;
    private final Interrupts interrupts;

    Cli(Terminal terminal, Interrupts interrupts) {
        this.terminal = terminal;
        this.interrupts = interrupts;
    }

    private static Map<String, Object> commands() {
        Map<String, Object> commands = new LinkedHashMap<>();
        commands.put("solve", new SolveCommand());
        commands.put("stqp", new StqpCommand());
        commands.put("copositive", new CopositiveCommand());
        commands.put("cp", new CpCommand());
        commands.put("verify", new VerifyCommand());
        commands.put("generate", new GenerateCommand());
        commands.put("oracles", new OraclesCommand());
        commands.put("completion", new CompletionCommand());
        return commands;
    }

    Terminal terminal() {
        return terminal;
    }

    Interrupts interrupts() {
        return interrupts;
    }

    int run(String... arguments) {
        int code;
        try {
            code = execute(arguments);
        } catch (RuntimeException | Error e) {
            code = fail(e);
        }
        if (terminal.out().checkError()) {
            terminal.error("standard output could not be written");
            return Math.max(code, ExitCode.BAD_INPUT);
        }
        return code;
    }

    private int execute(String... arguments) {
        CommandLine line = new CommandLine(this);
        Map<String, Object> commands = commands();
        // Describing a command to picocli is most of the start-up time, so only the one that is named is described.
        if (arguments.length > 0 && commands.containsKey(arguments[0]) && !arguments[0].equals("completion")) {
            commands.keySet().retainAll(Set.of(arguments[0]));
        }
        commands.forEach(line::addSubcommand);
        line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
                .setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8))
                .setParameterExceptionHandler((ParameterException e, String[] given) -> {
                    terminal.error(UsageErrors.explain(e));
                    return ExitCode.BAD_INPUT;
                })
                .setExecutionExceptionHandler((e, command, parsed) -> fail(e));
        if (arguments.length == 0) {
            line.usage(line.getErr());
            return ExitCode.BAD_INPUT;
        }
        return line.execute(arguments[0].equals("help") ? helpArguments(arguments) : arguments);
    }

    private static String[] helpArguments(String[] arguments) {
        return arguments.length > 1 ? new String[] {arguments[1], "--help"} : new String[] {"--help"};
    }

    private int fail(Throwable failure) {
        return fail("", failure);
    }

    /** Reports a failure after {@code place}, and gives its exit code. */
    int fail(String place, Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        String prefix = message.startsWith(place) ? "" : place + ": ";
        if (failure instanceof InvalidInputException || failure instanceof DeclinedException) {
            terminal.error(prefix + message);
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof OutOfMemoryError) {
            terminal.error(prefix + "out of memory with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB; allow more with COPOS_JAVA_OPTS=-Xmx16g, say");
            return ExitCode.BAD_INPUT;
        }
        terminal.error(prefix + (failure instanceof PluginException ? message : "a fault in copos: " + failure));
        if (System.getenv("COPOS_DEBUG") == null) {
            terminal.inform("Set COPOS_DEBUG=1 to see where it happened.");
        } else {
            failure.printStackTrace(terminal.err());
            terminal.err().flush();
        }
        return ExitCode.FAULT;
    }

    /** The version that the build recorded. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            ModuleDescriptor module = Cli.class.getModule().getDescriptor();
            String version =
                    module == null ? "(development)" : module.rawVersion().orElse("(development)");
            return new String[] {"copos " + version + " on Java " + Runtime.version()};
        }
    }
}
