package org.copos.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One run of another program, such as the {@code copos} launcher.
 *
 * @param output its standard output
 * @param peakMegabytes its largest resident size as last seen in /proc, or 0 on a system without that
 */
record Child(int exitCode, String output, double seconds, double peakMegabytes) {
    /** Runs the checkout's launcher. */
    static Child copos(String... arguments) {
        return run(Stream.concat(Stream.of(Bench.checkout("copos").toString()), Stream.of(arguments))
                .toList());
    }

    static Child run(List<String> command) {
        try {
            Path output = Files.createTempFile("copos-bench", ".txt");
            try {
                long start = System.nanoTime();
                Process process = new ProcessBuilder(command)
                        .redirectOutput(output.toFile())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
                double peak = 0;
                while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
                    peak = Math.max(peak, peakMegabytes(process.pid()));
                }
                double seconds = (System.nanoTime() - start) / 1e9;
                return new Child(process.exitValue(), Files.readString(output), seconds, peak);
            } finally {
                Files.delete(output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static double peakMegabytes(long pid) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
