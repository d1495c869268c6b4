package org.copos.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.OpenChoice;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Messages;

/** Turns whatever goes wrong with a file into one printable line that starts with its name. */
final class FileFaults {
    private static final int MAX_LENGTH = 600;

    private FileFaults() {}

    static InvalidInputException of(String name, Throwable fault) {
        String message = Messages.printable(name + ": " + Messages.shorten(cause(fault), MAX_LENGTH));
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof OpenChoice choice) {
                return new OpenChoiceException(message, choice);
            }
        }
        return new InvalidInputException(message, fault);
    }

    static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a directory, not a file");
        }
        return Files.newInputStream(file);
    }

    private static String cause(Throwable fault) {
        if (fault instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return cause(unchecked.getCause());
        } else if (fault instanceof NoSuchFileException) {
            return "no such file or directory";
        } else if (fault instanceof AccessDeniedException) {
            return "permission denied";
        } else if (fault instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        } else if (fault instanceof EOFException) {
            return "it ends too early; the file is incomplete";
        } else if (fault instanceof ZipException) {
            return "its compressed data is damaged (" + fault.getMessage() + ")";
        } else if (fault instanceof OutOfMemoryError) {
            return "it needs more memory, " + Limits.heapAdvice();
        }
        return String.valueOf(fault.getMessage());
    }
}
