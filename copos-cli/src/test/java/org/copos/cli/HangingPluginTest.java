package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.spi.ToolProvider;
import org.copos.api.Parameters;
import org.copos.api.Plugin;
import org.copos.cli.terminal.Interrupts;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins that never return. Were the command to wait for one, these tests would not end. */
class HangingPluginTest {
    private static final String MATRIX = "2 -1\n-1 3\n";
    private static final String PROGRAM = "{\"c\": [-1], \"A0\": [[2, -1], [-1, 2]], \"A\": [[[-1, -1], [-1, -1]]]";
    private static final String SOURCE = """
            package stuck;
            import org.copos.api.*;
            import org.copos.api.oracle.*;
            import org.copos.api.problem.*;
            public class Stuck {
                static <T> T hang() { return new java.util.concurrent.CompletableFuture<T>().join(); }
                public static class Search implements Oracle {
                    public String id() { return "sleeper"; }
                    public String description() { return "never answers"; }
                    public Offer assess(OracleRequest request) { return Offer.of(Guarantee.EXACT, 0); }
                    public OracleAnswer minimize(OracleRequest request) { return hang(); }
                }
                public static class Set implements ProjectionProvider {
                    public String id() { return "swamp"; }
                    public String description() { return "never projects"; }
                    public Projection create(int dimension, Parameters parameters) { return x -> hang(); }
                }
                public static class Waiter extends Search {
                    public String id() { return "waiter"; }
                    public OracleAnswer minimize(OracleRequest request) { return hang(); }
                }
                public static class Start extends Search {
                    public Start() { hang(); }
                }
            }
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void buildPlugins() throws IOException, URISyntaxException {
        Path api = Path.of(
                Plugin.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Path classes = folder.resolve("classes");
        run("javac", "-cp", api, "-d", classes, Files.writeString(folder.resolve("Stuck.java"), SOURCE));
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve("org.copos.api.problem.ProjectionProvider"), "stuck.Stuck$Set");
        for (String oracle : new String[] {"Search", "Waiter", "Start"}) {
            Files.writeString(services.resolve("org.copos.api.oracle.Oracle"), "stuck.Stuck$" + oracle);
            run("jar", "-cf", Files.createDirectory(folder.resolve(oracle)).resolve("stuck.jar"), "-C", classes, ".");
        }
    }

    private static void run(String tool, Object... words) {
        String[] arguments = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
        assertEquals(0, ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments));
    }

    private static String plugins() {
        return " --plugins " + folder.resolve("Search/stuck.jar");
    }

    @ParameterizedTest
    @CsvSource({"stqp, auto", "solve, sleeper"})
    void anOracleIsLeftBehindAtTheTimeLimit(String command, String oracle) throws IOException {
        String input = command.equals("solve") ? PROGRAM + "}" : MATRIX;
        Invocation run = Invocation.piped(input, command + " - --json --time-limit 0.2 --oracle " + oracle + plugins());
        Parameters result = run.result(folder);
        assertEquals("time-limit", result.text("status"), run::toString);
        assertTrue(
                run.code() == 1 && run.out().contains("'sleeper'") && run.err().contains("'sleeper'"), run::toString);
        assertEquals(
                0, Invocation.piped(input, "verify - " + run.savedIn(folder)).code());
    }

    @Test
    void ctrlCIsAnsweredToo() throws IOException {
        Interrupts interrupts = new Interrupts();
        Thread user = new Thread(() -> {
            while (Thread.getAllStackTraces().values().stream()
                    .noneMatch(stack -> Arrays.toString(stack).contains("Stuck$Waiter"))) {
                LockSupport.parkNanos(20_000_000);
            }
            interrupts.finish(1);
            interrupts.onShutdown();
        });
        user.start();
        Invocation run = Invocation.piped(
                MATRIX, "stqp - --json --oracle waiter --plugins " + folder.resolve("Waiter"), interrupts);
        assertEquals("interrupted", run.result(folder).text("status"));
        assertTrue(run.out().contains("'waiter'"), run::toString);
    }

    @Test
    void aSetThatHangsIsNamed() {
        Invocation run = Invocation.piped(
                PROGRAM + ", \"set\": {\"type\": \"swamp\"}}", "solve - --time-limit 0.1 --oracle bnb" + plugins());
        assertTrue(run.code() == 3 && run.err().contains("'swamp' did not stop"), run::toString);
    }

    @Test
    void aPluginThatNeverLoadsIsNamed() {
        Invocation run = Invocation.piped(MATRIX, "stqp - --time-limit 0.1 --plugins " + folder.resolve("Start"));
        assertTrue(run.code() == 3 && run.err().contains("stuck.Stuck$Start"), run::toString);
    }
}
