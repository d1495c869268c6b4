package org.copos.core.internal.matrices.exact;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a proof goes, if anywhere. It is streamed into a draft beside its target, which it replaces only when it is
 * whole. Threads may share it. Faults are thrown as {@link UncheckedIOException},
 * until {@link #warnOfFaults} is called.
 */
public final class ProofFile implements AutoCloseable {
    private final @Nullable Path target;
    private final @Nullable Path draft;
    private final Pieces pieces = new Pieces(this::write);
    private @Nullable FileOutputStream output;
    private @Nullable ByteArrayOutputStream memory;
    private @Nullable Consumer<String> warnings;
    private @Nullable UncheckedIOException failure;

    private ProofFile(@Nullable Path target) {
        this.target = target;
        draft = target == null
                ? null
                : target.resolveSibling(".copos-" + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
    }

    /** For a proof that is checked as it is made, and not kept. */
    public static ProofFile none() {
        return new ProofFile(null);
    }

    /** For a proof that becomes a part of another. */
    public static ProofFile inMemory() {
        ProofFile file = new ProofFile(null);
        file.memory = new ByteArrayOutputStream();
        return file;
    }

    /** What was committed to a proof {@link #inMemory}. */
    public synchronized byte[] bytes() {
        return Objects.requireNonNull(memory).toByteArray();
    }

    /** Fails at once, and not after the search, if the file cannot be written. */
    public static ProofFile at(Path path) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new IOException("it is not a regular file");
            }
            ProofFile file = new ProofFile(Files.exists(path) ? path.toRealPath() : path.toAbsolutePath());
            file.restart();
            return file;
        } catch (IOException e) {
            throw fault(path, e);
        }
    }

    boolean isWanted() {
        return target != null || memory != null;
    }

    /** From now on a fault, such as a full disk, costs the file and not the search. For a search that can resume. */
    synchronized void warnOfFaults(Consumer<String> listener) {
        warnings = listener;
    }

    Lines newLines() {
        return new Lines(isWanted());
    }

    /** Throws away what was written. */
    synchronized void restart() {
        close();
        failure = null;
        if (memory != null) {
            memory.reset();
        }
        if (draft != null) {
            attempt(() -> output = new FileOutputStream(Files.createFile(draft).toFile()));
        }
    }

    synchronized void append(Lines lines) {
        pieces.add(lines);
    }

    /** Appends lines that other {@link Pieces} have compressed. */
    synchronized void append(byte[] piece) {
        pieces.cut();
        write(piece);
    }

    private void write(byte[] piece) {
        OutputStream open = memory != null ? memory : output;
        if (open != null) {
            attempt(() -> open.write(piece));
        }
    }

    /** Writes a whole proof, which is compressed already. */
    public synchronized void commit(byte[] proof) {
        append(proof);
        commit();
    }

    synchronized void commit() {
        pieces.cut();
        FileOutputStream open = output;
        if (open != null && draft != null) {
            attempt(() -> {
                open.getFD().sync();
                open.close();
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            });
            output = null;
        }
        if (failure != null && warnings != null) {
            warnings.accept("The proof was checked, but not kept: " + failure.getMessage()
                    + ". Make room, and run the same command again.");
        }
    }

    /** Deletes the draft of a proof that was not committed. */
    @Override
    public synchronized void close() {
        discard();
        pieces.cut();
    }

    private void discard() {
        OutputStream open = output;
        output = null;
        if (open != null && draft != null) {
            try {
                attempt(open::close);
            } finally {
                attempt(() -> Files.deleteIfExists(draft));
            }
        }
    }

    private interface FileWork {
        void run() throws IOException;
    }

    private void attempt(FileWork work) {
        try {
            work.run();
        } catch (IOException e) {
            UncheckedIOException fault = fault(target, e);
            discard();
            if (warnings == null) {
                throw fault;
            }
            failure = fault;
        }
    }

    private static UncheckedIOException fault(@Nullable Path path, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "its folder does not exist"
                : cause instanceof AccessDeniedException ? "permission is denied" : cause.getMessage();
        return new UncheckedIOException("cannot write the proof to " + path + ": " + reason, cause);
    }
}
