package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.copos.api.Parameters;
import org.copos.io.ResultFiles;

/** A process that has ended, with what it printed. */
record Finished(int code, String out, String err) {
    /** A process that is still running. Its environment is empty but for what is given: no Java is on its path. */
    record Running(Process process, Path out, Path err) {
        Finished await() throws IOException, InterruptedException {
            try {
                assertTrue(process.waitFor(10, TimeUnit.MINUTES), "the process did not end");
                return new Finished(process.exitValue(), Files.readString(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        }
    }

    static Running start(Path directory, Map<String, String> environment, Object... command) throws IOException {
        Path out = Files.createTempFile("copos-test", ".out");
        Path err = Files.createTempFile("copos-test", ".err");
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(Object::toString).toList());
        builder.environment().clear();
        builder.environment().put("PATH", "/nowhere");
        builder.environment().putAll(environment);
        return new Running(
                builder.directory(directory.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err);
    }

    static Finished run(Path directory, Object... command) throws IOException, InterruptedException {
        return start(directory, Map.of(), command).await();
    }

    /** Runs a tool that needs this process's own environment. */
    static Finished tool(Path directory, Object... command) throws IOException, InterruptedException {
        return start(directory, System.getenv(), command).await();
    }

    /** Asserts success, with no complaint from copos or the JVM. */
    Finished succeeded() {
        assertEquals(0, code, this::toString);
        assertFalse(err.toLowerCase(Locale.ROOT).matches("(?s).*(warn|error|slf4j).*"), err);
        return this;
    }

    /** Standard output as a result, which is also saved in the folder as result.json. */
    Parameters result(Path folder) throws IOException {
        return ResultFiles.read(Files.writeString(folder.resolve("result.json"), out))
                .get(0);
    }
}
