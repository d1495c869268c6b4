package org.copos.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.copos.api.StopSignal;
import org.copos.api.host.Cluster;
import org.copos.cli.Main;
import org.copos.cli.terminal.ExitCode;
import org.copos.cli.terminal.Terminal;
import org.copos.numerics.search.resume.Decoder;
import org.copos.numerics.search.resume.Encoder;

/**
 * Many inputs, each a task on one core. The driver reads the files and sends their bytes, so the machines need share no
 * disk. They go in waves, which keeps its memory flat.
 */
final class Batch implements Cluster.Solver {
    private static final long serialVersionUID = 1;

    private static final int FILES_PER_CORE = 32;
    private static final long WAVE_BYTES = 128 << 20;

    /** Spark limits the size of a task. A larger file is answered from the driver, as it would be on its own. */
    private static final long LARGEST_SENT = 64 << 20;

    private final String[] words;

    private Batch(List<String> words) {
        this.words = words.toArray(String[]::new);
    }

    static int answer(
            Cluster cluster, List<String> words, List<String> files, Terminal terminal, BooleanSupplier cancelled) {
        Batch batch = new Batch(words);
        StopSignal stop = StopSignal.never().orWhen(cancelled);
        int code = ExitCode.ANSWERED;
        List<byte[]> wave = new ArrayList<>();
        long bytes = 0;
        for (Iterator<String> left = files.iterator(); left.hasNext() && !stop.isRaised(); ) {
            String file = left.next();
            Optional<byte[]> content = read(file);
            content.ifPresent(
                    read -> wave.add(Encoder.encode(out -> out.text(file).bytes(read))));
            bytes += content.map(read -> read.length).orElse(0);
            boolean isFull = bytes >= WAVE_BYTES || wave.size() >= FILES_PER_CORE * cluster.cores();
            if (!wave.isEmpty() && (isFull || content.isEmpty() || !left.hasNext())) {
                for (byte[] result : cluster.run(batch, List.copyOf(wave), stop).orElse(List.of())) {
                    code = Math.max(code, print(new Decoder(result), terminal));
                }
                wave.clear();
                bytes = 0;
            }
            if (content.isEmpty()) {
                int own = Main.answerOne(
                        words,
                        file,
                        Optional.empty(),
                        terminal,
                        settings -> settings.withCancellation(cancelled)
                                .withHost(settings.host().withCluster(cluster)));
                code = Math.max(code, own);
            }
        }
        return stop.isRaised() ? Math.max(code, ExitCode.NO_ANSWER) : code;
    }

    /** Nothing for a file that the command should open itself, if only to say what is wrong with it. */
    private static Optional<byte[]> read(String file) {
        try {
            Path path = Path.of(file);
            return !file.equals("-") && Files.isRegularFile(path) && Files.size(path) <= LARGEST_SENT
                    ? Optional.of(Files.readAllBytes(path))
                    : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static int print(Decoder result, Terminal terminal) {
        terminal.out().writeBytes(result.bytes());
        terminal.out().flush();
        result.text().lines().forEach(terminal::inform);
        return result.integer();
    }

    @Override
    public byte[] solve(byte[] task, StopSignal stop) {
        Decoder in = new Decoder(task);
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        int code = Main.answerOne(
                List.of(words),
                in.text(),
                Optional.of(new ByteArrayInputStream(in.bytes())),
                new Terminal(InputStream.nullInputStream(), printed, complaints, false, false),
                settings -> settings.withThreads(1).withCancellation(stop::isRaised));
        return Encoder.encode(out -> out.bytes(printed.toByteArray())
                .text(complaints.toString(StandardCharsets.UTF_8))
                .integer(code));
    }
}
