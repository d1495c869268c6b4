package org.copos.oracle.milp;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One solve on a HiGHS instance of its own. The constants are those of highs_c_api.h, where HighsInt has 32 bits. */
final class HighsRun {
    private static final int STATUS_ERROR = -1;
    private static final int MODEL_OPTIMAL = 7;
    private static final int MODEL_INFEASIBLE = 8;
    private static final int MODEL_OBJECTIVE_TARGET = 12;
    private static final int MODEL_TIME_LIMIT = 13;
    private static final int MODEL_INTERRUPT = 17;
    private static final int SOLUTION_FEASIBLE = 2;
    private static final int TYPE_INTEGER = 1;
    private static final int CALLBACK_MIP_INTERRUPT = 6;

    private final NativeLibrary library;
    private final Arena arena;
    private final MemorySegment highs;
    private final Milp milp;
    private final Monitor monitor;

    private HighsRun(NativeLibrary library, Arena arena, MemorySegment highs, Milp milp, Monitor monitor) {
        this.library = library;
        this.arena = arena;
        this.highs = highs;
        this.milp = milp;
        this.monitor = monitor;
    }

    static Outcome solve(NativeLibrary library, Milp milp, Monitor monitor) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment highs = library.pointer("Highs_create");
            try {
                HighsRun run = new HighsRun(library, arena, highs, milp, monitor);
                run.configure();
                run.addProgram();
                return run.optimize();
            } finally {
                library.run("Highs_destroy", highs);
            }
        }
    }

    private void configure() {
        set("output_flag", false);
        set("threads", 1);
        set("mip_rel_gap", 0.0);
        set("mip_abs_gap", milp.gap());
        set("objective_target", milp.target());
        set("mip_feasibility_tolerance", milp.feasibility());
        // On this program heuristics, strong branching and cuts all cost more time than they save.
        set("mip_heuristic_effort", 0.0);
        for (String heuristic : List.of("rins", "rens", "root_reduced_cost", "feasibility_jump")) {
            set("mip_heuristic_run_" + heuristic, false);
        }
        set("mip_pscost_minreliable", 0);
        set("mip_pool_soft_limit", 1);
    }

    private void addProgram() {
        for (int column = 0; column < milp.columns(); column++) {
            double cost = milp.isObjective(column) ? 1 : 0;
            call(
                    "Highs_addCol",
                    highs,
                    cost,
                    milp.lower(column),
                    milp.upper(column),
                    0,
                    MemorySegment.NULL,
                    MemorySegment.NULL);
            if (milp.isBinary(column)) {
                call("Highs_changeColIntegrality", highs, column, TYPE_INTEGER);
            }
        }
        call("Highs_ensureRowwise", highs);
        milp.forEachRow((lower, columns, values, size, upper) -> {
            try (Arena row = Arena.ofConfined()) {
                call(
                        "Highs_addRow",
                        highs,
                        lower,
                        upper,
                        size,
                        row.allocateFrom(JAVA_INT, columns),
                        row.allocateFrom(JAVA_DOUBLE, values));
            }
        });
    }

    private Outcome optimize() {
        FunctionDescriptor signature = FunctionDescriptor.ofVoid(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS);
        call(
                "Highs_setCallback",
                highs,
                NativeLibrary.callback(MethodHandles.lookup(), this, "onPoll", signature, arena),
                MemorySegment.NULL);
        call("Highs_startCallback", highs, CALLBACK_MIP_INTERRUPT);
        set("time_limit", monitor.solverSeconds());
        // A failure shows in the model's status.
        library.integer("Highs_run", highs);

        int status = library.integer("Highs_getModelStatus", highs);
        boolean searched = List.of(MODEL_OPTIMAL, MODEL_OBJECTIVE_TARGET, MODEL_TIME_LIMIT, MODEL_INTERRUPT)
                .contains(status);
        if (!searched && status != MODEL_INFEASIBLE) {
            return Outcome.FAILED;
        }
        long nodes =
                Math.max(0, info("Highs_getInt64InfoValue", "mip_node_count").get(JAVA_LONG, 0));
        if (status == MODEL_INFEASIBLE) {
            return new Outcome(List.of(), milp.ceiling(), nodes);
        }
        List<double[]> points = new ArrayList<>();
        if (info("Highs_getIntInfoValue", "primal_solution_status").get(JAVA_INT, 0) == SOLUTION_FEASIBLE) {
            MemorySegment values = arena.allocate(JAVA_DOUBLE, milp.columns());
            call("Highs_getSolution", highs, values, MemorySegment.NULL, MemorySegment.NULL, MemorySegment.NULL);
            points.add(Arrays.copyOf(values.toArray(JAVA_DOUBLE), milp.order()));
        }
        return new Outcome(
                points, info("Highs_getDoubleInfoValue", "mip_dual_bound").get(JAVA_DOUBLE, 0), nodes);
    }

    /** A HighsCCallbackType. The first field of {@code reply} is user_interrupt. */
    @SuppressWarnings("unused")
    private void onPoll(int type, MemorySegment message, MemorySegment state, MemorySegment reply, MemorySegment data) {
        if (monitor.isReportDue()) {
            monitor.report(
                    item(state, "mip_node_count").get(JAVA_LONG, 0),
                    item(state, "mip_primal_bound").get(JAVA_DOUBLE, 0),
                    item(state, "mip_dual_bound").get(JAVA_DOUBLE, 0));
        }
        NativeLibrary.sized(reply, Integer.BYTES).set(JAVA_INT, 0, monitor.shouldStop() ? 1 : 0);
    }

    private MemorySegment item(MemorySegment state, String name) {
        try (Arena text = Arena.ofConfined()) {
            return NativeLibrary.sized(
                    library.pointer("Highs_getCallbackDataOutItem", state, text.allocateFrom(name)), Long.BYTES);
        }
    }

    /** The value's memory, which holds zero if HiGHS stopped before it had any information. */
    private MemorySegment info(String getter, String name) {
        MemorySegment value = arena.allocate(JAVA_LONG);
        call(getter, highs, arena.allocateFrom(name), value);
        return value;
    }

    private void set(String option, boolean value) {
        call("Highs_setBoolOptionValue", highs, arena.allocateFrom(option), value ? 1 : 0);
    }

    private void set(String option, int value) {
        call("Highs_setIntOptionValue", highs, arena.allocateFrom(option), value);
    }

    /** Never as text, which HiGHS reads in the process's locale: with a decimal comma, 1.0E-8 is 1. */
    private void set(String option, double value) {
        call("Highs_setDoubleOptionValue", highs, arena.allocateFrom(option), value);
    }

    private void call(String function, Object... arguments) {
        if (library.integer(function, arguments) == STATUS_ERROR) {
            throw new IllegalStateException(function + " failed");
        }
    }
}
