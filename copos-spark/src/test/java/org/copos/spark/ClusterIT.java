package org.copos.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.copos.api.Graph;
import org.copos.api.Parameters;
import org.copos.frontend.Command;
import org.copos.frontend.Confirmation;
import org.copos.frontend.Options;
import org.copos.frontend.Question;
import org.copos.io.GraphInput;
import org.copos.io.Inputs;
import org.copos.io.Outputs;
import org.copos.io.ResultFiles;
import org.copos.io.generate.Graphs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The built jar, on a master, two workers and their executors, each a process of its own. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the cluster is started by a shell script")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final Path SCRIPT = Path.of(System.getProperty("copos.root"), "copos-spark", "local-cluster");
    private static final List<Process> STARTED = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Process cluster;
    private static String master = "";

    @BeforeAll
    static void startCluster() throws Exception {
        cluster = start("cluster");
        while (cluster.isAlive() && !printed("cluster.out").endsWith("\n")) {
            Thread.sleep(50);
        }
        master = printed("cluster.out").strip();
        assertTrue(master.startsWith("spark://127.0.0.1:"), printed("cluster.err"));
    }

    @AfterAll
    static void stopEverything() throws InterruptedException {
        for (Process process : STARTED) {
            List<ProcessHandle> children = process.descendants().toList();
            children.forEach(ProcessHandle::destroyForcibly);
            process.destroy();
            process.waitFor();
        }
    }

    private static Process start(String name, String... words) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(SCRIPT.toString()), Stream.of(words))
                        .toList())
                .directory(folder.toFile())
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        builder.environment()
                .putAll(Map.of(
                        "COPOS_SPARK_MASTER", master, "COPOS_SPARK_MEMORY", "600m", "TMPDIR", folder.toString()));
        if (words.length > 0) {
            // The driver spends its time starting Spark, which the optimising compiler only slows. The limit
            // stands for the default on a large cluster: a round of the proof would pass it if nothing held it back.
            builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -Dspark.driver.maxResultSize=4m");
        }
        STARTED.add(builder.start());
        return STARTED.get(STARTED.size() - 1);
    }

    private static String printed(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private static Graph write(String name, Graph graph) {
        Outputs.write(GraphInput.of(graph), folder.resolve(name));
        return graph;
    }

    /** An executor whose log shows that it has finished a task. Its worker gives it a folder for that log. */
    private static Optional<ProcessHandle> busyExecutor() throws IOException {
        for (ProcessHandle worker : cluster.children().toList()) {
            List<String> words = List.of(worker.info().arguments().orElse(new String[0]));
            Optional<ProcessHandle> executor = worker.children().findAny();
            if (executor.isPresent() && words.contains("--work-dir")) {
                try (Stream<Path> files = Files.walk(Path.of(words.get(words.indexOf("--work-dir") + 1)))) {
                    for (Path log :
                            files.filter(file -> file.endsWith("stderr")).toList()) {
                        if (Files.readString(log).contains("Finished task")) {
                            return executor;
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** It goes first, so that the only logs are its own. */
    @Test
    @Order(1)
    void aProofIsWholeThoughAnExecutorIsKilled() throws Exception {
        Graph graph = write("graph.clq", Graphs.random(320, 0.7, 0));
        Process driver = start(
                "proof", "stqp", "graph.clq", "--json", "--threads", "1", "--proof", "proof", "--checkpoint", "saved");
        Optional<ProcessHandle> executor = Optional.empty();
        while (driver.isAlive() && executor.isEmpty()) {
            Thread.sleep(20);
            executor = busyExecutor();
        }
        executor.ifPresent(ProcessHandle::destroyForcibly);
        assertEquals(0, driver.waitFor(), printed("proof.err"));
        assertTrue(printed("proof.err").contains("Lost executor"), printed("proof.err"));

        Parameters result = ResultFiles.read(folder.resolve("proof.out")).get(0);
        assertEquals("proved", result.text("evidence"));
        Options checking = Options.of(Map.of("proof", folder.resolve("proof").toString()));
        assertTrue(Confirmation.of(GraphInput.of(graph), result, checking)
                .verification()
                .confirmed());

        // The cluster's checkpoint is one that a single process reads.
        Options resuming =
                Options.of(Map.of("checkpoint", folder.resolve("saved").toString()));
        assertTrue(
                Question.of(Command.STQP, Inputs.read(folder.resolve("graph.clq")), resuming).answer().notes().stream()
                        .anyMatch(note -> note.startsWith("Resumed")));
    }

    @Test
    void aBatchIsPrintedInOrderWithItsFailures() throws Exception {
        write("cycle.clq", Graphs.cycle(5));
        write("paley.clq", Graphs.paley(17));
        write("hamming.clq", Graphs.hamming(6, 4));
        Files.writeString(folder.resolve("broken.txt"), "1 2\n3\n");
        Process driver =
                start("batch", "solve", "--json", "cycle.clq", "broken.txt", "paley.clq", "absent.clq", "hamming.clq");
        assertEquals(2, driver.waitFor(), printed("batch.err"));
        List<Long> cliqueNumbers = ResultFiles.read(folder.resolve("batch.out")).stream()
                .map(result -> Math.round(result.number("objective")))
                .toList();
        assertEquals(List.of(2L, 3L, 4L), cliqueNumbers);
        assertTrue(printed("batch.err").contains("broken.txt")
                && printed("batch.err").contains("absent.clq"));
    }
}
