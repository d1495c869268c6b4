package org.copos.bench;

import java.nio.file.Path;
import java.util.List;
import org.copos.api.SymmetricMatrix;
import org.copos.io.Input;
import org.copos.io.Inputs;
import org.copos.io.MatrixInput;
import org.copos.io.Outputs;
import org.copos.io.ReadOptions;
import org.copos.io.generate.RandomMatrices;

/** Reading a large matrix: the time, the heap that it needs, and how soon one that is too large is refused. */
final class ReadingSuite implements Suite {
    private static final int ORDER = 5000;
    private static final long COPY_MEGABYTES = (8L * ORDER * ORDER) >> 20;

    /** Reads a file in a process of its own, whose heap is limited. */
    public static void main(String[] arguments) {
        Inputs.read(Path.of(arguments[0]));
    }

    @Override
    public void run(Bench bench) {
        SymmetricMatrix matrix = RandomMatrices.uniform(ORDER, 1);
        Path text = write(matrix, "reading.txt");
        Path npy = write(matrix, "reading.npy");
        bench.targets("Reading a matrix of order " + ORDER + " with entries of 17 digits");
        time(bench, "text", text, false, matrix, 4);
        time(bench, "text, keeping each entry exactly", text, true, matrix, 4);
        time(bench, "`.npy`", npy, true, matrix, 0.5);
        Child refusal = readWithHeap(text, COPY_MEGABYTES / 2);
        bench.check(refusal.exitCode() != 0, "the matrix was read into half the memory that it takes");
        bench.against("refusing the text for want of heap, with the JVM's start", refusal.seconds(), 1);

        bench.table("Reading it exactly in a heap of two copies, " + 2 * COPY_MEGABYTES + " MiB", "file", "met");
        bench.row("text", Bench.met(readWithHeap(text, 2 * COPY_MEGABYTES).exitCode() == 0));
        bench.row("`.npy`", Bench.met(readWithHeap(npy, 2 * COPY_MEGABYTES).exitCode() == 0));
    }

    private static Path write(SymmetricMatrix matrix, String name) {
        Path file = Bench.checkout("bench/target/" + name);
        file.toFile().deleteOnExit();
        Outputs.write(MatrixInput.of(matrix), file);
        return file;
    }

    private static void time(
            Bench bench, String work, Path file, boolean exact, SymmetricMatrix expected, double target) {
        Bench.Timed<Input> timed =
                bench.time(() -> Inputs.read(file, ReadOptions.defaults().withExact(exact)));
        SymmetricMatrix difference = ((MatrixInput) timed.result()).matrix().plus(new double[] {-1}, List.of(expected));
        bench.check(difference.maxAbs() == 0, work + ": an entry is off by " + difference.maxAbs());
        bench.against(work, timed.seconds(), target);
    }

    private static Child readWithHeap(Path file, long megabytes) {
        return Child.run(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xmx" + megabytes + "m",
                "-cp",
                System.getProperty("java.class.path"),
                ReadingSuite.class.getName(),
                file.toString()));
    }
}
