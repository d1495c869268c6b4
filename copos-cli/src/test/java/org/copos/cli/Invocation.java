package org.copos.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.copos.api.Parameters;
import org.copos.cli.terminal.Interrupts;
import org.copos.cli.terminal.Terminal;
import org.copos.io.ResultFiles;

/** One run of the command in this JVM, with what it printed. */
record Invocation(int code, String out, String err) {
    /** Runs a command line whose words are separated by spaces, with this text on standard input. */
    static Invocation piped(String input, String line) {
        return piped(input, line, new Interrupts());
    }

    static Invocation piped(String input, String line, Interrupts interrupts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err, false, false);
        int code = new Cli(terminal, interrupts).run(line.split(" "));
        return new Invocation(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    static Invocation of(String line) {
        return piped("", line);
    }

    /** Standard output as a saved result. */
    Path savedIn(Path folder) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "result", ".json"), out);
    }

    Parameters result(Path folder) throws IOException {
        return ResultFiles.read(savedIn(folder)).get(0);
    }
}
