package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.copos.cli.serve.Server;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the problems, results, proofs, checkpoints and worker's dialogue that each release's record holds. */
class ReleasedFilesTest {
    private static final Path RELEASES = Path.of(System.getProperty("copos.root"), "copos-dist/src/test/releases");

    @TempDir
    Path folder;

    /** A line of saved/runs.txt: a command, its input and its options. */
    record Run(Path saved, String name, List<String> words) {
        String question() {
            return words.get(0) + " " + input();
        }

        Path input() {
            return saved.resolve(words.get(1));
        }

        Path result() {
            return saved.resolve(name + ".result");
        }

        boolean has(String flag) {
            return words.contains(flag);
        }

        String options() {
            return words.stream().skip(2).map(word -> " " + word).collect(Collectors.joining());
        }

        @Override
        public String toString() {
            return name + " of " + saved.getParent().getFileName();
        }
    }

    private static List<Path> recorded(String name) throws IOException {
        try (Stream<Path> releases = Files.list(RELEASES)) {
            return releases.map(release -> release.resolve(name))
                    .filter(Files::exists)
                    .toList();
        }
    }

    static List<Run> runs() throws IOException {
        List<Run> runs = new ArrayList<>();
        for (Path list : recorded("saved/runs.txt")) {
            Files.readAllLines(list).stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(": "))
                    .forEach(line -> runs.add(new Run(list.getParent(), line[0], List.of(line[1].split(" ")))));
        }
        return runs;
    }

    static Stream<Run> finishedRuns() throws IOException {
        return runs().stream()
                .filter(run -> Stream.of("--checkpoint", "--max-iterations", "--time-limit")
                        .noneMatch(run::has));
    }

    static Stream<Run> checkpoints() throws IOException {
        return runs().stream().filter(run -> run.has("--checkpoint"));
    }

    static List<Path> dialogues() throws IOException {
        return recorded("serve-requests.txt");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("runs")
    void aResultAndItsProofAreStillConfirmed(Run run) {
        String proof = run.has("--proof") ? " --proof " + run.saved.resolve(run.name + ".proof") : "";
        Invocation verify = Invocation.of("verify " + run.input() + " " + run.result() + proof);
        assertEquals(0, verify.code(), verify::toString);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("finishedRuns")
    void aProblemHasTheSameAnswer(Run run) throws IOException {
        String options = run.options().replace(run.name + ".proof", folder.resolve("proof") + "");
        assertAnswers(run, Invocation.of(run.question() + options + " --json"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("checkpoints")
    void aCheckpointResumesToTheSameAnswer(Run run) throws IOException {
        String name = run.name + ".checkpoint";
        Path copy = Files.copy(run.saved.resolve(name), folder.resolve(name));
        Invocation resumed = Invocation.of(run.question() + run.options().replace(name, copy + "") + " --json");
        assertAnswers(run, resumed);
        assertTrue(resumed.out().contains("Resumed from"), () -> "the saved search was not used: " + resumed.err());
    }

    private static void assertAnswers(Run run, Invocation today) throws IOException {
        assertEquals(0, today.code(), today::toString);
        assertEquals(List.of(), ReleasedJson.of(Files.readString(run.result())).brokenBy(ReleasedJson.of(today.out())));
    }

    @ParameterizedTest
    @MethodSource("dialogues")
    void theWorkerGivesTheSameReplies(Path requests) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (InputStream in = Files.newInputStream(requests)) {
            assertEquals(0, new Server(Cli::answer, out).serve(in));
        }
        Map<String, List<ReleasedJson>> today = replies(out.toString(StandardCharsets.UTF_8));
        replies(Files.readString(requests.resolveSibling("serve-replies.txt"))).forEach((kind, promised) -> {
            assertEquals(promised.size(), today.getOrDefault(kind, List.of()).size(), kind);
            for (int k = 0; k < promised.size(); k++) {
                assertEquals(List.of(), promised.get(k).brokenBy(today.get(kind).get(k)), kind);
            }
        });
    }

    /** The replies by their start, which holds the id and the first key. How often progress comes is not promised. */
    private static Map<String, List<ReleasedJson>> replies(String text) {
        return text.lines()
                .filter(line -> !line.matches("\\{\"id\":\\d+,\"progress\".*"))
                .collect(Collectors.groupingBy(
                        line -> line.replaceFirst("^(\\{(\"id\":\\d+,)?\"\\w+\").*", "$1"),
                        Collectors.mapping(ReleasedJson::of, Collectors.toList())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"x": [1]}                          | {"x": null}
            {"x": [1]}                          | {"x": ["1"]}
            {"cuts": [{"weight": 1}]}           | {"cuts": [{"mass": 1}]}
            {"status": "solved"}                | {"status": "inconclusive"}
            {"status": "solved", "value": 1}    | {"status": "solved", "value": 1.0001}
            """)
    void eachKindOfBreakIsNoticed(String before, String after) {
        assertFalse(ReleasedJson.of(before).brokenBy(ReleasedJson.of(after)).isEmpty());
    }
}
