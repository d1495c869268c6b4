package org.copos.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the suites that are named, or all. It exits with 1 if an answer was wrong; a missed target is only reported. */
public final class Main {
    private Main() {}

    private static Map<String, Suite> suites() {
        Map<String, Suite> suites = new LinkedHashMap<>();
        suites.put("subgradient", new SubgradientSuite());
        suites.put("cutting-planes", new CuttingPlaneSuite());
        suites.put("programs", new ProgramSuite());
        suites.put("literature", new LiteratureSuite());
        suites.put("qp", new QpSuite());
        suites.put("qp-rivals", new QpRivalsSuite());
        suites.put("model", new ModelSuite());
        suites.put("exact", new ExactSuite());
        suites.put("large", new LargeSearchSuite());
        suites.put("memory", new MemorySuite());
        suites.put("matrix", new MatrixSuite());
        suites.put("proofs", new ProofSuite());
        suites.put("brackets", new BracketSuite());
        suites.put("long", new LongSearchSuite());
        suites.put("factor", new FactorSuite());
        suites.put("dense", new DenseSuite());
        suites.put("python", new PythonSuite());
        suites.put("rivals", new RivalsSuite());
        suites.put("kernels", new KernelSuite());
        suites.put("reading", new ReadingSuite());
        suites.put("cones", new ConeSuite());
        suites.put("runtime", new RuntimeSuite());
        suites.put("oracles", new OracleSuite());
        suites.put("paper", new PaperSuite());
        return suites;
    }

    public static void main(String[] arguments) {
        Map<String, Suite> suites = suites();
        List<String> names = new ArrayList<>(List.of(arguments));
        Bench bench = new Bench(names.remove("--full"));
        if (!suites.keySet().containsAll(names)) {
            System.err.println("usage: bench/run [--full] [SUITE...], with suites among " + suites.keySet());
            System.exit(2);
        }
        bench.say("Java " + Runtime.version() + " on " + Runtime.getRuntime().availableProcessors() + " cores, "
                + System.getProperty("os.arch") + ".");
        suites.forEach((name, suite) -> {
            if (names.isEmpty() || names.contains(name)) {
                suite.run(bench);
            }
        });
        System.exit(bench.wrongAnswers() == 0 ? 0 : 1);
    }
}
