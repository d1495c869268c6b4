package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.copos.api.Parameters;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The example plugin, built as a separate project, in each way that it can be installed; and plugins that fail. */
class PluginIT {
    @TempDir
    Path folder;

    private Path plugins;

    @BeforeEach
    void install() throws IOException {
        plugins = Files.createDirectory(folder.resolve("my plugins"));
        Files.copy(Built.PLUGIN, plugins.resolve("example.jar"));
    }

    private Finished copos(String way, Object... arguments) throws Exception {
        List<Path> jars = Built.jars("");
        List<Object> command = new ArrayList<>(
                switch (way) {
                    case "linked runtime" -> List.of(Built.RUNTIME_COMMAND);
                    case "module path" ->
                        List.of(
                                Built.JAVA,
                                "--enable-native-access=org.copos.oracle.milp",
                                "-p",
                                Built.path(jars, Built.PLUGIN),
                                "-m",
                                "org.copos.cli/org.copos.cli.Main");
                    case "class path" ->
                        List.of(
                                Built.JAVA,
                                "--enable-native-access=ALL-UNNAMED",
                                "-cp",
                                Built.path(jars, Built.PLUGIN),
                                "org.copos.cli.Main");
                    default ->
                        List.of(
                                Built.JAVA,
                                "--enable-native-access=ALL-UNNAMED",
                                "-cp",
                                Built.path(jars),
                                "org.copos.cli.Main");
                });
        command.addAll(List.of(arguments));
        if (!way.endsWith("path")) {
            command.addAll(List.of("--plugins", plugins));
        }
        return Finished.run(folder, command.toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"linked runtime", "module path", "class path", "class path and directory"})
    void allThreeProvidersWork(String way) throws Exception {
        String listing = copos(way, "oracles").succeeded().out();
        assertTrue(Stream.of("replicator", "taxicab-ball", "enclosing-circle").allMatch(listing::contains), listing);

        Parameters minimum = copos(way, "stqp", Built.example("horn.txt"), "--oracle", "replicator", "--json")
                .succeeded()
                .result(folder);
        assertEquals("replicator", minimum.text("oracle"));
        assertEquals("heuristic", minimum.text("evidence"));
        assertEquals(0, minimum.number("value"), 1e-4);

        assertEquals(
                -1.5,
                copos(way, "solve", Built.example("plugin/taxicab.json"), "--json")
                        .succeeded()
                        .result(folder)
                        .number("objective"),
                1e-5);
        assertEquals(
                2,
                copos(way, "solve", Built.example("plugin/circle.json"), "--json")
                        .succeeded()
                        .result(folder)
                        .number("objective"),
                0.0201);
    }

    @Test
    void theManualsOracleIsWhole() throws Exception {
        String source =
                ManualIT.blocks(Built.ROOT.resolve("docs/plugins.md"), "java").get(0);
        jar(plugins, "corners", "", source.replace("package corners;", "").replace("BestCorner", "Main"));
        Files.writeString(folder.resolve("q.txt"), "3 2\n2 1\n");
        Parameters result = copos("linked runtime", "stqp", "q.txt", "--oracle", "best-corner", "--json")
                .succeeded()
                .result(folder);
        assertEquals(1, result.number("value"));
    }

    @Test
    void aPluginCanBeLinkedIn() throws Exception {
        Path link = Built.ROOT.resolve("copos-dist/link");
        Finished.tool(folder, link, "--jars", Built.PLUGIN, "mine", "org.copos.cli", "example.plugin")
                .succeeded();
        Finished.run(
                        folder,
                        folder.resolve("mine/bin/copos"),
                        "stqp",
                        Built.example("horn.txt"),
                        "--oracle",
                        "replicator")
                .succeeded();
    }

    @Test
    void brokenPluginsAreNamedAndSkipped() throws Exception {
        Files.writeString(plugins.resolve("corrupt.jar"), "not a jar");
        Path dependency = jar(folder, "absent", "", "class Nothing {}");
        jar(plugins, "needy", "requires absent;", oracle("needy", ""), dependency);
        jar(
                plugins,
                "throwing",
                "",
                oracle("throwing", "static { if (true) throw new IllegalStateException(\"no licence\"); }"));
        jar(plugins, "twin", "", oracle("bnb", ""));

        Finished finished = copos("linked runtime", "stqp", Built.example("horn.txt"), "--oracle", "replicator");
        assertEquals(0, finished.code(), finished::toString);
        List<String> warnings = finished.err().lines().toList();
        assertEquals(4, warnings.size(), finished::err);
        for (String pattern : List.of(
                "corrupt.jar",
                "needy.jar.*absent",
                "throwing.jar.*no licence",
                "duplicate id 'bnb'.*org.copos.oracle.bnb.*twin.jar")) {
            assertTrue(
                    warnings.stream().anyMatch(line -> line.matches("copos: warning: .*" + pattern + ".*")),
                    pattern + " in " + warnings);
        }
    }

    @Test
    void aFaultWhileSolvingIsExitCodeThree() throws Exception {
        jar(plugins, "faulty", "", oracle("faulty", ""));
        Finished finished = copos("linked runtime", "stqp", Built.example("horn.txt"), "--oracle", "faulty");
        assertEquals(3, finished.code());
        assertTrue(finished.err().contains("oracle 'faulty' returned null"), finished::err);
    }

    @Test
    void nothingThatAPluginPrintsReachesTheProtocol() throws Exception {
        // A child process writes to descriptor 1 just as a native library would.
        jar(plugins, "noisy", "", oracle("noisy", """
                public Main() throws Exception {
                    System.out.println("from Java " + System.in.read());
                    new ProcessBuilder("/bin/echo", "native").inheritIO().start().waitFor();
                }"""));
        Finished.Running worker = Finished.start(folder, Map.of(), Built.RUNTIME_COMMAND, "serve");
        try (OutputStream requests = worker.process().getOutputStream()) {
            requests.write("""
                    {"id": 1, "words": ["stqp", "q", "--plugins", "my plugins"], "files": {"q": 2}}
                    3
                    """.getBytes(StandardCharsets.UTF_8));
        }
        Finished finished = worker.await().succeeded();
        assertEquals("from Java -1\n", finished.err());
        assertLinesMatch(
                List.of("{\"protocol\":\"copos-serve/1\"}", ".\"id\":1,.*\"value\":3,.*", "{\"id\":1,\"exit\":0}"),
                finished.out()
                        .lines()
                        .filter(line -> !line.contains("\"progress\":"))
                        .toList());
    }

    @Test
    void nothingLoadsFromTheWorkingDirectory() throws Exception {
        Files.createDirectory(plugins.resolve("plugins"));
        Files.copy(Built.PLUGIN, plugins.resolve("plugins/example.jar"));
        Finished finished = Finished.run(
                plugins, Built.RUNTIME_COMMAND, "stqp", Built.example("horn.txt"), "--oracle", "replicator");
        assertEquals(2, finished.code());
        assertTrue(finished.err().contains("unknown oracle 'replicator'; installed: ")
                && finished.err().contains("highs"));
        assertEquals(
                2,
                Finished.run(plugins, Built.RUNTIME_COMMAND, "oracles", "--plugins", "")
                        .code());
    }

    private static String oracle(String id, String more) {
        return """
                import org.copos.api.oracle.*;
                public class Main implements Oracle {
                    public String id() { return "%s"; }
                    public String description() { return "for a test"; }
                    public Offer assess(OracleRequest request) { return Offer.of(Guarantee.NONE, 1); }
                    public OracleAnswer minimize(OracleRequest request) { return null; }
                    %s
                }""".formatted(id, more);
    }

    /** Compiles a module of one class, whose package has the module's name. */
    private Path jar(Path directory, String name, String requires, String source, Path... needs) throws IOException {
        Path work = Files.createTempDirectory(folder, name);
        String provides =
                source.contains("Oracle") ? "provides org.copos.api.oracle.Oracle with " + name + ".Main;" : "";
        Path descriptor = Files.writeString(
                work.resolve("module-info.java"),
                "module " + name + " { requires org.copos.api; " + requires + provides + " }");
        Path main = Files.writeString(work.resolve("Main.java"), "package " + name + ";\n" + source);
        String classes = work.resolve("classes").toString();
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-p",
                                Built.path(Built.jars("copos-api"), needs),
                                "-d",
                                classes,
                                descriptor.toString(),
                                main.toString()));
        Path jar = directory.resolve(name + ".jar");
        assertEquals(
                0,
                java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "-c", "-f", jar.toString(), "-C", classes, "."));
        return jar;
    }
}
