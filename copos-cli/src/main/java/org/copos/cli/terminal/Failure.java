package org.copos.cli.terminal;

import java.io.UncheckedIOException;
import java.util.Locale;
import org.copos.api.InvalidInputException;
import org.copos.api.oracle.DeclinedException;
import org.copos.core.PluginException;
import org.copos.io.OpenChoiceException;

/** Something that went wrong, as one line for people and an exit code for scripts. */
public record Failure(int exitCode, String message, Throwable cause) {
    /** The message starts with {@code place}, such as a file's name, unless that is empty. */
    public static Failure of(String place, Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        String prefix = place.isEmpty() || message.startsWith(place + ": ") ? "" : place + ": ";
        if (thrown instanceof InvalidInputException
                || thrown instanceof UncheckedIOException
                || thrown instanceof DeclinedException) {
            return new Failure(ExitCode.BAD_INPUT, prefix + message + hint(thrown), thrown);
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Failure(
                    ExitCode.BAD_INPUT,
                    prefix + "out of memory with a heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB; allow more with " + memoryOption() + ", say",
                    thrown);
        }
        return new Failure(
                ExitCode.FAULT,
                prefix + (thrown instanceof PluginException ? message : "a fault in copos: " + thrown),
                thrown);
    }

    /** No launcher of copos starts Spark's processes. Each sets a property: the driver's first, then the executor's. */
    private static String memoryOption() {
        if (System.getProperty("SPARK_SUBMIT") != null) {
            return "spark-submit --driver-memory 16g";
        }
        return System.getProperty("spark.driver.port") != null
                ? "spark-submit --executor-memory 16g"
                : "COPOS_JAVA_OPTS=-Xmx16g";
    }

    /** Libraries name no flag, so the kind of an error says which would help. */
    private static String hint(Throwable thrown) {
        if (thrown instanceof DeclinedException declined) {
            return switch (declined.kind()) {
                case ACCURACY -> " (set it with --eps)";
                case SAMPLES -> " (set them with --samples)";
                case ORACLE -> " ('copos oracles' lists the choices for --oracle)";
            };
        }
        if (!(thrown instanceof OpenChoiceException open)) {
            return "";
        }
        if (open.option() == OpenChoiceException.Option.GRAPH) {
            return "; solve and stqp read it as a graph with --graph";
        }
        String flag = switch (open.option()) {
            case DECIMAL_MARK -> "--decimal";
            default -> "--" + open.option().name().toLowerCase(Locale.ROOT);
        };
        return open.values().isEmpty()
                ? "; choose one with " + flag
                : "; say " + flag + " " + String.join(" or " + flag + " ", open.values());
    }

    /** Writes the line, and for a fault where it happened. */
    public void show(Terminal terminal) {
        terminal.error(message);
        if (exitCode == ExitCode.FAULT && System.getenv("COPOS_DEBUG") == null) {
            terminal.inform("Set COPOS_DEBUG=1 to see where it happened.");
        } else if (exitCode == ExitCode.FAULT) {
            cause.printStackTrace(terminal.err());
            terminal.err().flush();
        }
    }
}
