package org.copos.frontend;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.copos.api.InvalidInputException;
import org.copos.api.problem.QuadraticProgram;
import org.copos.io.GraphInput;
import org.copos.io.Input;
import org.copos.io.MatrixInput;
import org.copos.io.ProgramInput;

/**
 * Any input that can be asked about, with what its result repeats of it.
 *
 * @param names of its variables, rows or vertices, or none
 * @param index its place in a stack
 * @param tasks refuses a command that does not suit the input
 */
record Source(
        List<String> notes,
        List<String> warnings,
        List<String> names,
        OptionalInt index,
        BiFunction<Command, Options, Task> tasks) {
    static Source of(Input input) {
        OptionalInt index = input instanceof MatrixInput matrix ? matrix.index() : OptionalInt.empty();
        return new Source(
                input.notes(),
                input.warnings(),
                namesIn(input),
                index,
                (command, options) -> task(command, input, options));
    }

    static Source of(QuadraticProgram program, List<String> notes, List<String> warnings) {
        return new Source(notes, warnings, program.names(), OptionalInt.empty(), (command, options) -> {
            if (command != Command.QP || options.text("cone").isPresent()) {
                throw new InvalidInputException("a quadratic program is for qp alone, and has no cone");
            }
            return new QpTask(program);
        });
    }

    private static Task task(Command command, Input input, Options options) {
        Subject subject = new Subject(input, options.text("cone"), options.plugins());
        return switch (command) {
            case SOLVE -> solveTask(subject, options);
            case STQP -> new MinimumTask(subject, options);
            case COPOSITIVE -> new CopositivityTask(subject, options);
            case CP -> new CompletePositivityTask(subject, options);
            case QP ->
                throw new InvalidInputException("qp takes a quadratic program, which Inputs.readQuadratic reads");
        };
    }

    private static Task solveTask(Subject subject, Options options) {
        Optional<ExactFields> exact = options.proves() ? Optional.of(ExactFields.of(subject)) : Optional.empty();
        if (subject.input() instanceof ProgramInput program && program.hasCompletelyPositiveBlock()) {
            return new ConicTask(subject, program.conic(subject), subject.objective());
        }
        return subject.objective().standardForm()
                ? new StandardFormTask(subject)
                : new SolveTask(subject, exact, options.proof());
    }

    private static List<String> namesIn(Input input) {
        if (input instanceof MatrixInput matrix) {
            return matrix.labels();
        }
        return input instanceof GraphInput graph
                ? graph.labels()
                : input instanceof ProgramInput program ? program.names() : List.of();
    }
}
