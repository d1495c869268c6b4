package org.copos.oracle.milp;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.copos.api.oracle.Workers;
import org.jspecify.annotations.Nullable;

/** One solve on a SCIP instance of its own. The constants are those of SCIP 10's headers. */
final class ScipRun {
    private static final int OKAY = 1;
    private static final int LP_ERROR = -6;
    private static final int TRUE = 1;
    private static final int FALSE = 0;
    private static final int TYPE_BINARY = 0;
    private static final int TYPE_CONTINUOUS = 3;
    private static final int FIRST_PRIORITY = 100_000;
    private static final int SETTING_FAST = 2;
    private static final int SETTING_OFF = 3;
    private static final long EVENT_NODE_FOCUSED = 0x80000;
    private static final int MOST_POINTS = 8;
    private static final long NANOS_BETWEEN_POLLS = 5_000_000;

    private final NativeLibrary library;
    private final Arena arena;
    private final MemorySegment scip;
    private final Milp milp;
    private final Monitor monitor;
    /** An array of SCIP_VAR*. */
    private final MemorySegment variables;

    private ScipRun(NativeLibrary library, Arena arena, MemorySegment scip, Milp milp, Monitor monitor) {
        this.library = library;
        this.arena = arena;
        this.scip = scip;
        this.milp = milp;
        this.monitor = monitor;
        variables = arena.allocate(ADDRESS, milp.columns());
    }

    static Outcome solve(NativeLibrary library, Milp milp, Monitor monitor) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment handle = arena.allocate(ADDRESS);
            check("SCIPcreate", library.integer("SCIPcreate", handle));
            try {
                ScipRun run = new ScipRun(library, arena, handle.get(ADDRESS, 0), milp, monitor);
                run.configure();
                run.addProgram();
                run.reportProgress();
                return run.optimize() ? run.outcome() : Outcome.FAILED;
            } finally {
                library.integer("SCIPfree", handle);
            }
        }
    }

    private void configure() {
        library.run("SCIPsetMessagehdlrQuiet", scip, TRUE);
        library.run("SCIPmessageSetErrorPrinting", MemorySegment.NULL, MemorySegment.NULL);
        call("SCIPincludeDefaultPlugins", scip);
        // SCIP would otherwise take Ctrl-C away from the JVM.
        call("SCIPsetBoolParam", scip, arena.allocateFrom("misc/catchctrlc"), FALSE);
        set("limits/absgap", milp.gap());
        set("limits/primal", milp.target());
        set("numerics/feastol", milp.feasibility());
        // On this program cuts, heuristics, probing and strong branching all cost more time than they save.
        call("SCIPsetSeparating", scip, SETTING_OFF, TRUE);
        call("SCIPsetHeuristics", scip, SETTING_OFF, TRUE);
        call("SCIPsetPresolving", scip, SETTING_FAST, TRUE);
        call("SCIPsetIntParam", scip, arena.allocateFrom("branching/pscost/priority"), FIRST_PRIORITY);
    }

    /** The problem holds on to what is added to it, so each variable and constraint is released at once. */
    private void addProgram() {
        MemorySegment name = arena.allocateFrom("");
        MemorySegment made = arena.allocate(ADDRESS);
        call("SCIPcreateProbBasic", scip, name);
        for (int column = 0; column < milp.columns(); column++) {
            double cost = milp.isObjective(column) ? 1 : 0;
            int type = milp.isBinary(column) ? TYPE_BINARY : TYPE_CONTINUOUS;
            call(
                    "SCIPcreateVarBasic",
                    scip,
                    made,
                    MemorySegment.NULL,
                    milp.lower(column),
                    milp.upper(column),
                    cost,
                    type);
            variables.setAtIndex(ADDRESS, column, made.get(ADDRESS, 0));
            call("SCIPaddVar", scip, made.get(ADDRESS, 0));
            call("SCIPreleaseVar", scip, made);
        }
        MemorySegment terms = arena.allocate(ADDRESS, milp.columns());
        MemorySegment coefficients = arena.allocate(JAVA_DOUBLE, milp.columns());
        milp.forEachRow((lower, columns, values, size, upper) -> {
            for (int k = 0; k < size; k++) {
                terms.setAtIndex(ADDRESS, k, variables.getAtIndex(ADDRESS, columns[k]));
                coefficients.setAtIndex(JAVA_DOUBLE, k, values[k]);
            }
            call("SCIPcreateConsBasicLinear", scip, made, name, size, terms, coefficients, lower, upper);
            call("SCIPaddCons", scip, made.get(ADDRESS, 0));
            call("SCIPreleaseCons", scip, made);
        });
    }

    private void reportProgress() {
        FunctionDescriptor signature = FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS);
        MemorySegment callback = NativeLibrary.callback(MethodHandles.lookup(), this, "onNode", signature, arena);
        MemorySegment name = arena.allocateFrom("copos");
        MemorySegment handler = arena.allocate(ADDRESS);
        call("SCIPincludeEventhdlrBasic", scip, handler, name, name, callback, MemorySegment.NULL);
        call("SCIPtransformProb", scip);
        call(
                "SCIPcatchEvent",
                scip,
                EVENT_NODE_FOCUSED,
                handler.get(ADDRESS, 0),
                MemorySegment.NULL,
                MemorySegment.NULL);
    }

    @SuppressWarnings("unused")
    private int onNode(MemorySegment source, MemorySegment handler, MemorySegment event, MemorySegment data) {
        if (monitor.isReportDue()) {
            monitor.report(nodes(), library.real("SCIPgetPrimalbound", scip), library.real("SCIPgetDualbound", scip));
        }
        return OKAY;
    }

    /** A node can take many seconds with no event, so a second thread watches the signal. False on LP trouble. */
    private boolean optimize() {
        set("limits/time", monitor.solverSeconds());
        AtomicInteger code = new AtomicInteger();
        AtomicBoolean done = new AtomicBoolean();
        AtomicReference<@Nullable Thread> watcher = new AtomicReference<>();
        Workers.run(2, worker -> {
            if (worker == 0) {
                try {
                    code.set(library.integer("SCIPsolve", scip));
                } finally {
                    done.set(true);
                    LockSupport.unpark(watcher.get());
                }
                return;
            }
            watcher.set(Thread.currentThread());
            while (!done.get()) {
                // Again each time, because SCIP clears the request when it starts.
                if (monitor.shouldStop()) {
                    call("SCIPinterruptSolve", scip);
                }
                LockSupport.parkNanos(NANOS_BETWEEN_POLLS);
            }
        });
        if (code.get() == LP_ERROR) {
            return false;
        }
        check("SCIPsolve", code.get());
        return true;
    }

    private Outcome outcome() {
        int count = Math.min(MOST_POINTS, library.integer("SCIPgetNSols", scip));
        MemorySegment solutions = NativeLibrary.sized(library.pointer("SCIPgetSols", scip), count * ADDRESS.byteSize());
        MemorySegment values = arena.allocate(JAVA_DOUBLE, milp.order());
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            call("SCIPgetSolVals", scip, solutions.getAtIndex(ADDRESS, k), milp.order(), variables, values);
            points.add(values.toArray(JAVA_DOUBLE));
        }
        return new Outcome(points, library.real("SCIPgetDualbound", scip), nodes());
    }

    private long nodes() {
        return library.count("SCIPgetNTotalNodes", scip);
    }

    private void set(String parameter, double value) {
        call("SCIPsetRealParam", scip, arena.allocateFrom(parameter), value);
    }

    private void call(String function, Object... arguments) {
        check(function, library.integer(function, arguments));
    }

    private static void check(String function, int code) {
        if (code != OKAY) {
            throw new IllegalStateException(function + " failed with code " + code);
        }
    }
}
