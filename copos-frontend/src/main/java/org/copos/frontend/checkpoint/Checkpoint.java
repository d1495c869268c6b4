package org.copos.frontend.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.copos.api.InvalidInputException;
import org.copos.api.host.Store;
import org.jspecify.annotations.Nullable;

/**
 * The store of one command about one input, in a file. Each save goes to a draft, which replaces the file only when it
 * is whole. A save that fails does not end the search: the file stays as it was, and the result says so.
 */
public final class Checkpoint implements Store, AutoCloseable {
    /** States that were cheap to reach are kept up to so many bytes. */
    private static final long ROOM_FOR_OFFERS = 64 << 20;

    /** A file lock is the whole process's, and closing any stream on its file would release it. */
    private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

    private final Path name;
    private final Path file;
    private final String command;
    private final String fingerprint;
    private final Duration interval;
    private final ProofPieces pieces;
    private final Map<String, byte[]> states = new LinkedHashMap<>();
    private final Set<String> inherited = new HashSet<>();
    private final Set<String> troubles = new LinkedHashSet<>();
    private final Timer clock = new Timer("copos-checkpoint", true);
    private @Nullable FileOutputStream lock;
    private @Nullable IOException failure;
    private long offered;
    private boolean changed;
    private boolean resumed;
    private boolean asked;
    private boolean closed;

    private Checkpoint(Path name, Path file, String command, String fingerprint, Duration interval) {
        this.name = name;
        this.file = file;
        this.command = command;
        this.fingerprint = fingerprint;
        this.interval = interval;
        pieces = new ProofPieces(file.resolveSibling(file.getFileName() + ".proof-pieces"));
    }

    /**
     * Reads the file, or starts it if there is none.
     *
     * @throws InvalidInputException if it is damaged, in use, for another command or input, or cannot be written
     */
    public static Checkpoint open(Path name, String command, String fingerprint, Duration interval) {
        try {
            Path file = resolve(name);
            if (!IN_USE.add(file)) {
                throw Contents.refusal(name, "is in use by another search");
            }
            Checkpoint checkpoint = new Checkpoint(name, file, command, fingerprint, interval);
            try {
                checkpoint.start();
                return checkpoint;
            } catch (IOException | RuntimeException e) {
                checkpoint.close();
                throw e;
            }
        } catch (IOException e) {
            throw new InvalidInputException("cannot use the checkpoint " + name + ": " + e.getMessage(), e);
        }
    }

    private static Path resolve(Path name) throws IOException {
        Path folder = name.toAbsolutePath().getParent();
        if (Files.isRegularFile(name)) {
            return name.toRealPath();
        } else if (Files.exists(name) || folder == null) {
            throw new IOException("it is not a regular file");
        } else if (!Files.isDirectory(folder)) {
            throw new IOException("its folder does not exist");
        }
        return folder.toRealPath().resolve(name.getFileName());
    }

    private synchronized void start() throws IOException {
        FileOutputStream stream = new FileOutputStream(hidden("lock").toFile());
        if (isTaken(stream.getChannel())) {
            stream.close();
            throw Contents.refusal(name, "is in use by another search");
        }
        lock = stream;
        if (Files.exists(file)) {
            restore(Contents.read(name));
        } else {
            write();
        }
        long period = Math.max(1, interval.toMillis());
        TimerTask flushing = new TimerTask() {
            @Override
            public void run() {
                flush();
            }
        };
        clock.schedule(flushing, period, period);
    }

    /** Some file systems, as on clusters, have no locks. The search then goes on without one. */
    synchronized boolean isTaken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException e) {
            warn(name + " could not be locked (" + e.getMessage() + "), so nothing stops two searches from using it.");
            return false;
        }
    }

    private void restore(Contents saved) throws IOException {
        if (!saved.command().equals(command)) {
            throw Contents.refusal(name, "is a checkpoint of " + saved.command() + ", not of " + command);
        } else if (!saved.fingerprint().equals(fingerprint)) {
            throw Contents.refusal(name, "is the checkpoint of another input");
        } else if (!pieces.resume(saved.proofLength(), saved.proofChecksum())) {
            throw Contents.refusal(name, "needs " + pieces.file() + ", which is missing or damaged");
        }
        states.putAll(saved.states());
        inherited.addAll(states.keySet());
        offered = states.values().stream().mapToLong(state -> state.length).sum();
    }

    @Override
    public Duration interval() {
        return interval;
    }

    @Override
    public synchronized Optional<byte[]> get(String key) {
        asked = true;
        resumed |= inherited.contains(key);
        return Optional.ofNullable(states.get(key));
    }

    @Override
    public synchronized Map<String, byte[]> inherited() {
        Map<String, byte[]> earlier = new LinkedHashMap<>(states);
        earlier.keySet().retainAll(inherited);
        return earlier;
    }

    @Override
    public synchronized void save(String key, byte[] state) {
        states.put(key, state);
        changed = true;
        flush();
    }

    @Override
    public synchronized void offer(String key, byte[] state) {
        if (offered < ROOM_FOR_OFFERS || states.containsKey(key)) {
            offered += key.length() + state.length;
            states.put(key, state);
            changed = true;
        }
    }

    @Override
    public synchronized long append(byte[] piece) {
        try {
            return pieces.append(piece);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to " + pieces.file() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized byte[] piece(long place) {
        try {
            return pieces.read(place);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + pieces.file() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void warn(String message) {
        troubles.add(message);
    }

    /** Saves what is not yet saved, and tells what the user should know. */
    public synchronized void finish(Consumer<String> notes, Consumer<String> warnings) {
        flush();
        if (resumed) {
            notes.accept("Resumed from " + name + ".");
        } else if (!asked) {
            notes.accept("No search of bnb or of a proof was started, so nothing was saved to " + name + ".");
        } else if (!inherited.isEmpty()) {
            warnings.accept(name + " held no search with these options, so this one started afresh.");
        }
        if (failure != null) {
            warnings.accept(name + " is out of date, as it could not be written: " + failure.getMessage() + ".");
        }
        troubles.forEach(warnings);
    }

    @Override
    public synchronized void close() {
        flush();
        closed = true;
        clock.cancel();
        try (FileOutputStream held = lock) {
            pieces.close();
            if (held != null) {
                Files.deleteIfExists(hidden("draft"));
                Files.deleteIfExists(hidden("lock"));
            }
        } catch (IOException e) {
            // All that was saved is on the disk, and the next run takes over a hidden file that is left.
            failure = e;
        } finally {
            IN_USE.remove(file);
        }
    }

    private synchronized void flush() {
        try {
            if (changed && !closed) {
                write();
                changed = false;
                failure = null;
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    private void write() throws IOException {
        pieces.sync();
        new Contents(command, fingerprint, pieces.length(), pieces.checksum(), states).write(hidden("draft"));
        Files.move(hidden("draft"), file, StandardCopyOption.ATOMIC_MOVE);
        syncFolder();
    }

    /** Until its folder is on the disk, a power cut can undo a rename. An interrupt would close the channel. */
    private void syncFolder() {
        boolean interrupted = Thread.interrupted();
        try (FileChannel folder = FileChannel.open(file.resolveSibling("."))) {
            folder.force(true);
        } catch (IOException e) {
            // Windows and some file systems cannot sync a folder. The save itself is made.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Path hidden(String purpose) {
        return file.resolveSibling("." + file.getFileName() + ".copos-" + purpose);
    }
}
