package org.copos.core.internal.matrices.exact;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Where a proof goes, if anywhere. It is streamed into a draft beside its target, which it replaces only when it is
 * whole. Threads may share it. Faults are thrown as {@link UncheckedIOException}.
 */
public final class ProofFile implements AutoCloseable {
    private final @Nullable Path target;
    private final @Nullable Path draft;
    private final Pieces pieces = new Pieces(this::write);
    private @Nullable OutputStream output;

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
        return target != null;
    }

    Lines newLines() {
        return new Lines(isWanted());
    }

    /** Throws away what was written. */
    synchronized void restart() {
        close();
        if (draft != null) {
            attempt(() -> output = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW));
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
        OutputStream open = output;
        if (open != null) {
            attempt(() -> open.write(piece));
        }
    }

    synchronized void commit() {
        pieces.cut();
        closeOutput();
        if (draft != null) {
            attempt(() -> Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE));
        }
    }

    /** Deletes the draft of a proof that was not committed. */
    @Override
    public synchronized void close() {
        try {
            closeOutput();
        } finally {
            if (draft != null) {
                attempt(() -> Files.deleteIfExists(draft));
            }
        }
    }

    private void closeOutput() {
        OutputStream open = output;
        output = null;
        pieces.cut();
        if (open != null) {
            attempt(open::close);
        }
    }

    private interface FileWork {
        void run() throws IOException;
    }

    private void attempt(FileWork work) {
        try {
            work.run();
        } catch (IOException e) {
            throw fault(target, e);
        }
    }

    private static UncheckedIOException fault(@Nullable Path path, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "its folder does not exist"
                : cause instanceof AccessDeniedException ? "permission is denied" : cause.getMessage();
        return new UncheckedIOException("cannot write the proof to " + path + ": " + reason, cause);
    }
}
