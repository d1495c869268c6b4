package org.copos.oracle.milp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleRequest;

/** What {@link NativeProcessTest} runs in a JVM of its own. It prints one line for each thing that it finds. */
final class Probe {
    private Probe() {}

    public static void main(String[] arguments) throws IOException {
        OracleRequest request = OracleRequest.of(SymmetricMatrix.of(4, (i, j) -> i == j ? 1 : j == 3 ? 0.8 : 0.1 * j));
        List<Oracle> oracles = List.of(new HighsOracle(), new ScipOracle());
        oracles.forEach(oracle -> oracle.assess(request));
        System.out.println("loaded by assess: "
                + Files.readString(Path.of("/proc/self/maps")).contains("copos-milp"));
        for (Oracle oracle : oracles) {
            Optional<String> fault = oracle.whyUnavailable();
            System.out.println(oracle.id() + ": "
                    + fault.orElseGet(
                            () -> Math.round(1000 * oracle.minimize(request).lowerBound()) + ""));
            if (Integer.getInteger("solves") != null) {
                long before = residentKilobytes();
                for (int k = 0; k < Integer.getInteger("solves"); k++) {
                    oracle.minimize(request);
                }
                System.out.println(residentKilobytes() - before + " kB");
            }
        }
    }

    private static long residentKilobytes() throws IOException {
        return Long.parseLong(
                Files.readString(Path.of("/proc/self/status")).replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
    }
}
