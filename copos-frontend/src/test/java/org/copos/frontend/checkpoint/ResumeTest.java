package org.copos.frontend.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.frontend.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResumeTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("saved");
    }

    private Answer run(Search search, int threads, BooleanSupplier cancelled) {
        return search.ask(
                folder,
                Map.of("checkpoint", file().toString(), "threads", threads),
                settings -> settings.withCancellation(cancelled));
    }

    private static BooleanSupplier after(long polls) {
        AtomicLong left = new AtomicLong(polls);
        return () -> left.decrementAndGet() < 0;
    }

    private void clear() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path each : files.toList()) {
                Files.delete(each);
            }
        }
    }

    private static boolean isResumed(Answer answer) {
        return answer.notes().stream().anyMatch(note -> note.startsWith("Resumed"));
    }

    /** Beyond the polls of a finished search, no run gets all that are needed. So the runs must add up. */
    @ParameterizedTest
    @EnumSource
    void runsThatAreCutShortAddUp(Search search) throws Exception {
        AtomicLong polls = new AtomicLong();
        run(search, 1, () -> polls.incrementAndGet() < 0);
        AtomicLong fixed = new AtomicLong();
        run(search, 1, () -> fixed.incrementAndGet() < 0);
        clear();
        int runs = 0;
        Answer answer;
        do {
            answer = run(search, 1 + runs++ % 2, after(fixed.get() + (polls.get() - fixed.get()) * 3 / 5));
        } while (!answer.isAnswered() && runs < 30);
        assertTrue(runs > 1 && isResumed(answer));
        search.assertRight(answer, folder);
    }

    @ParameterizedTest
    @EnumSource(names = {"SUPPORT_PROOF", "RELAXATIONS", "POLYHEDRAL"})
    void frequentSavesChangeNothing(Search search) throws Exception {
        Map<String, Object> often = Map.of("checkpoint", file().toString(), "checkpointInterval", 0.01, "threads", 3);
        search.assertRight(search.ask(folder, often, settings -> settings), folder);
    }

    @Test
    void aMethodAsksTheSameQuestionsAgainWhateverTheThreadsDid() throws IOException {
        Answer first = run(Search.CUTTING_PLANES, 4, () -> false);
        byte[] saved = Files.readAllBytes(file());
        Answer second = run(Search.CUTTING_PLANES, 2, () -> false);
        assertArrayEquals(saved, Files.readAllBytes(file()));
        assertEquals(first.fields().get("objective"), second.fields().get("objective"));
    }

    @Test
    void aRunWithNoTimeLosesNothing() throws IOException {
        sample(Search.SUPPORTS);
        byte[] saved = Files.readAllBytes(file());
        assertFalse(run(Search.SUPPORTS, 1, () -> true).isAnswered());
        assertArrayEquals(saved, Files.readAllBytes(file()));
    }

    @Test
    void aSearchToAnotherAccuracyTakesNothingOver() throws IOException {
        sample(Search.SUPPORTS);
        Answer answer = Search.SUPPORTS.ask(folder, Map.of("checkpoint", file().toString(), "eps", 0.5), same -> same);
        assertFalse(isResumed(answer));
        assertTrue(answer.warnings().get(0).contains("afresh"));
    }

    /** These files were saved in mid-search by the first release that had checkpoints, and are never made anew. */
    @ParameterizedTest
    @EnumSource
    void savedSamplesResume(Search search) throws Exception {
        sample(search);
        Answer answer = run(search, 2, () -> false);
        assertTrue(isResumed(answer));
        search.assertRight(answer, folder);
    }

    private void sample(Search search) throws IOException {
        for (String suffix : List.of("", ".proof-pieces")) {
            try (InputStream in = getClass().getResourceAsStream("/checkpoints-1/" + search + suffix)) {
                if (in != null) {
                    Files.copy(in, folder.resolve("saved" + suffix));
                }
            }
        }
    }

    @Test
    void aDamagedFileIsRefusedAndLeftAlone() throws IOException {
        sample(Search.CLIQUES);
        byte[] whole = Files.readAllBytes(file());
        for (int place = 0; place < whole.length; place += place < 24 ? 1 : 211) {
            byte[] flipped = whole.clone();
            flipped[place] ^= 2;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, place))) {
                Files.write(file(), damaged);
                assertRefused(Search.CLIQUES, place < 17 ? "not a checkpoint" : "damaged");
            }
        }
    }

    @Test
    void aForeignFileIsRefusedAndLeftAlone() throws IOException {
        sample(Search.CLIQUES);
        assertRefused(Search.SUPPORTS, "another input");
        assertRefused(Search.POLYHEDRAL, "of stqp, not of qp");
    }

    @Test
    void aProofNeedsItsPiecesButNotWhatFollowsThem() throws Exception {
        sample(Search.CLIQUE_PROOF);
        Path pieces = folder.resolve("saved.proof-pieces");
        byte[] whole = Files.readAllBytes(pieces);
        byte[] flipped = whole.clone();
        flipped[whole.length / 2] ^= 1;
        Files.write(pieces, flipped);
        assertRefused(Search.CLIQUE_PROOF, "missing or damaged");
        Files.delete(pieces);
        assertRefused(Search.CLIQUE_PROOF, "missing or damaged");
        Files.write(pieces, Arrays.copyOf(whole, whole.length + 1000));
        Search.CLIQUE_PROOF.assertRight(run(Search.CLIQUE_PROOF, 1, () -> false), folder);
    }

    @Test
    void oneSearchAtATimeUsesAFile() throws IOException {
        try (Checkpoint held = Checkpoint.open(file(), "stqp", "input", Duration.ofMinutes(1))) {
            assertEquals(Optional.empty(), held.get("key"));
            assertRefused(Search.CLIQUES, "in use");
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file()), files.toList());
        }
    }

    @Test
    void aSaveThatFailsLeavesTheLastOneAndWarns() throws IOException {
        try (Checkpoint checkpoint = Checkpoint.open(file(), "stqp", "input", Duration.ofMinutes(1))) {
            checkpoint.save("key", new byte[] {1});
            Files.createDirectory(folder.resolve(".saved.copos-draft"));
            checkpoint.save("key", new byte[] {2});
            List<String> warnings = new ArrayList<>();
            checkpoint.finish(note -> {}, warnings::add);
            assertTrue(warnings.get(0).contains("out of date"));
        }
        assertArrayEquals(new byte[] {1}, Contents.read(file()).states().get("key"));
    }

    @Test
    void aLockThatCannotBeHadIsOnlyAWarning() throws IOException {
        FileChannel failing = FileChannel.open(Files.createFile(folder.resolve("other")), StandardOpenOption.WRITE);
        failing.close();
        try (Checkpoint checkpoint = Checkpoint.open(file(), "stqp", "input", Duration.ofMinutes(1))) {
            assertFalse(checkpoint.isTaken(failing));
            List<String> warnings = new ArrayList<>();
            checkpoint.finish(note -> {}, warnings::add);
            assertTrue(warnings.get(0).contains("could not be locked"));
        }
    }

    @Test
    void aProofGoesOnThoughItsPiecesCannotBeSaved() throws Exception {
        Path obstacle = Files.createDirectory(folder.resolve("saved.proof-pieces"));
        Answer answer = run(Search.CLIQUE_PROOF, 2, () -> false);
        Search.CLIQUE_PROOF.assertRight(answer, folder);
        assertTrue(answer.warnings().get(0).contains("out of date"));
        // A state that was saved without its text would give a proof with a hole.
        Files.delete(obstacle);
        Search.CLIQUE_PROOF.assertRight(run(Search.CLIQUE_PROOF, 2, () -> false), folder);
    }

    @Test
    void aProofThatCannotBeWrittenIsAWarningAndTheNextRunWritesIt() throws Exception {
        Path proof = folder.resolve("proof");
        Answer answer = run(Search.CLIQUE_PROOF, 1, () -> {
            if (Files.exists(folder.resolve("saved.proof-pieces"))) {
                proof.resolve("obstacle").toFile().mkdirs();
            }
            return false;
        });
        assertEquals("proved", answer.fields().get("evidence"));
        assertTrue(answer.warnings().get(0).contains("not kept"));
        Files.delete(proof.resolve("obstacle"));
        Files.delete(proof);
        Search.CLIQUE_PROOF.assertRight(run(Search.CLIQUE_PROOF, 1, () -> false), folder);
    }

    private void assertRefused(Search search, String cause) throws IOException {
        byte[] before = Files.readAllBytes(file());
        String message = assertThrows(InvalidInputException.class, () -> run(search, 1, () -> false))
                .getMessage();
        assertTrue(message.contains(cause), message);
        assertArrayEquals(before, Files.readAllBytes(file()));
    }
}
