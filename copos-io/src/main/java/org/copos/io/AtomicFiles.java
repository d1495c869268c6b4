package org.copos.io;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file beside its target, and renames it once it is whole. */
final class AtomicFiles {
    private static final int MAX_LINKS = 40;

    private AtomicFiles() {}

    static void write(Path file, Outputs.Body body) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a directory, not a file");
        }
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target) && !isDescriptor(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        if (isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
            try (OutputStream out = new BufferedOutputStream(
                    Files.newOutputStream(target, StandardOpenOption.WRITE, StandardOpenOption.APPEND))) {
                body.writeTo(out);
            }
        } else {
            replace(target, body);
        }
    }

    /** Such as /dev/stdout leads to. Renaming over the file behind it would cut off whoever holds it open. */
    private static boolean isDescriptor(Path path) {
        return path.startsWith("/dev/fd")
                || (path.startsWith("/proc") && path.toString().contains("/fd/"));
    }

    private static void replace(Path target, Outputs.Body body) throws IOException {
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        // Files.createTempFile would make a file that only its owner can read.
        Path draft = target.resolveSibling(
                ".copos-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        Files.createFile(draft);
        try {
            if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
                body.writeTo(out);
            }
            // Otherwise a power cut could leave the new name on a file that is not whole.
            try (FileOutputStream written = new FileOutputStream(draft.toFile(), true)) {
                written.getFD().sync();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
