package org.copos.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.copos.cli.serve.Server;
import org.copos.cli.terminal.Interrupts;
import org.copos.cli.terminal.Terminal;

/** Runs the common commands on tiny inputs, so that the JVM can record what to have ready at start-up. */
public final class Rehearsal {
    private static final String MATRIX = "1 -1 1 1 -1\n-1 1 -1 1 1\n1 -1 1 -1 1\n1 1 -1 1 -1\n-1 1 1 -1 1\n";
    private static final String GRAPH = "p edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n";
    private static final String PROGRAM = "{\"c\": [-1], \"A0\": [[2, -1], [-1, 2]], \"A\": [[[-1, -1], [-1, -1]]]}";

    /** What is not installed is refused, which does no harm. */
    private static final List<String> OPTIONS = List.of(
            "--threads 2", "--oracle grid --eps 1", "--oracle grid-sampling --eps 1 --samples 1000", "--cone lorentz");

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Files.createTempFile("copos", ".txt");
        try {
            for (String command : List.of("stqp", "copositive", "cp")) {
                rehearse(file, MATRIX, command);
                rehearse(file, "2 1 0.5\n1 2 1\n0.5 1 2\n", command);
            }
            rehearse(file, "1.7 1 0 0 1\n1 1.7 1 0 0\n0 1 1.7 1 0\n0 0 1 1.7 1\n1 0 0 1 1.7\n", "cp");
            rehearse(file, GRAPH, "solve");
            rehearse(file, PROGRAM, "solve");
            rehearse(file, "{\"Q\": [[-1, 2], [2, -3]], \"upper\": 1}", "qp");
            Path random = file.resolveSibling(file.getFileName() + ".npy");
            try {
                run("generate", "unit-diagonal", "--order", "80", "--output", random.toString());
                for (String options : OPTIONS) {
                    run(Stream.concat(Stream.of("stqp", random.toString()), Stream.of(options.split(" ")))
                            .toArray(String[]::new));
                }
            } finally {
                Files.deleteIfExists(random);
            }
            // Facial reduction, with each kind of step.
            Path program = file.resolveSibling(file.getFileName() + ".json");
            try {
                for (String family :
                        List.of("knapsack --order 3", "knapsack --order 3 --form penalty", "wasserstein --count 2")) {
                    run(Stream.concat(
                                    Stream.of(("generate " + family).split(" ")),
                                    Stream.of("--output", program.toString()))
                            .toArray(String[]::new));
                    rehearse(file, Files.readString(program), "solve");
                }
            } finally {
                Files.deleteIfExists(program);
            }
            serve(file);
            run("generate", "uniform");
            run("--help");
        } finally {
            Files.delete(file);
        }
        // Last, because it ends the process, which loads classes too.
        Main.main(new String[] {"--version"});
    }

    private static void rehearse(Path file, String content, String command) throws IOException {
        Files.writeString(file, content);
        run(command, file.toString());
        run(command, file.toString(), "--json");
        run(command, file.toString(), "--quiet", "--time-limit", "60");
    }

    private static void serve(Path file) throws IOException {
        for (String command : List.of("stqp", "copositive")) {
            String request = "{\"id\":1,\"words\":[\"" + command + "\",\"q\"],\"files\":{\"q\":1}}\n1";
            try (InputStream requests = Files.newInputStream(Files.writeString(file, request))) {
                new Server(Cli::answer, OutputStream.nullOutputStream()).serve(requests);
            }
        }
    }

    private static void run(String... arguments) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        new Cli(new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, false), new Interrupts())
                .run(arguments);
    }
}
