package org.copos.cli.serve;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Takes standard input and output for the protocol alone, so that no plugin and no native solver can reach them. */
final class StandardStreams {
    private static final String OUTPUT = "/dev/fd/1";

    private StandardStreams() {}

    static InputStream takeInput() {
        System.setIn(InputStream.nullInputStream());
        return new FileInputStream(FileDescriptor.in);
    }

    /**
     * Native code prints to descriptor 1. So the protocol gets another descriptor, and then 1 is closed, which Java
     * does by pointing it at /dev/null. On a system with no way to get another, only Java's own printing is diverted.
     */
    static OutputStream takeOutput() throws IOException {
        System.setOut(System.err);
        OutputStream first = new FileOutputStream(FileDescriptor.out);
        if (File.separatorChar != '/') {
            // On Windows the paths below would be ordinary ones, on the current drive.
            return first;
        }
        OutputStream second;
        try {
            second = duplicateOutput();
        } catch (IOException e) {
            return first;
        }
        first.close();
        return second;
    }

    /**
     * A pipe is simply opened again. A file would then have two positions, and a socket, which is what Julia and
     * Node.js call a pipe, cannot be opened. A child can inherit either.
     */
    private static OutputStream duplicateOutput() throws IOException {
        try {
            return Files.isRegularFile(Path.of(OUTPUT)) ? relay() : new FileOutputStream(OUTPUT);
        } catch (IOException e) {
            return relay();
        }
    }

    private static OutputStream relay() throws IOException {
        Process cat = new ProcessBuilder("/bin/cat")
                .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                .start();
        return new FilterOutputStream(cat.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int start, int count) throws IOException {
                out.write(bytes, start, count);
            }

            @Override
            public void close() throws IOException {
                super.close();
                cat.onExit().join();
            }
        };
    }
}
