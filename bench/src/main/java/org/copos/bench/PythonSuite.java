package org.copos.bench;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The Python package on the checkout's launcher, as bench/speed.py times it. It needs python3 with NumPy. */
final class PythonSuite implements Suite {
    @Override
    public void run(Bench bench) {
        if (Child.run(List.of("env", "python3", "-c", "import numpy")).exitCode() != 0) {
            bench.say("Python was skipped: it needs python3 with NumPy.");
            return;
        }
        int calls = bench.full() ? 100_000 : 20_000;
        Child child = Child.run(List.of(
                "env",
                "PYTHONPATH=" + Bench.checkout("python/src"),
                "python3",
                Bench.checkout("bench/speed.py").toString(),
                Integer.toString(calls)));
        bench.targets("Python");
        bench.check(child.exitCode() == 0, "bench/speed.py");
        if (child.exitCode() != 0) {
            return;
        }
        Map<String, String> printed = child.output()
                .lines()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        ToDoubleFunction<String> figure = name -> Double.parseDouble(Objects.requireNonNull(printed.get(name)));
        bench.against("`import copos` and a first answer", figure.applyAsDouble("first"), 0.6);
        bench.against("`copositive` of order 6, each of the next 1000 calls", figure.applyAsDouble("early"), 1e-3);
        bench.against("the same, each later call", figure.applyAsDouble("later"), 1e-3);
        bench.against("the same, in a stack of 10,000", figure.applyAsDouble("stack"), 2e-4);
        bench.against("handing over a matrix of order 5000", figure.applyAsDouble("large"), 1);
        double before = figure.applyAsDouble("before");
        double after = figure.applyAsDouble("after");
        bench.row(
                "the worker's memory after " + calls / 2 + " and " + calls + " calls",
                Math.round(before) + " MB, " + Math.round(after) + " MB",
                "within 5%",
                Bench.met(after <= 1.05 * before));
    }
}
