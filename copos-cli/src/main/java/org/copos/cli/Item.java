package org.copos.cli;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.copos.api.Parameters;
import org.copos.frontend.Command;
import org.copos.frontend.Confirmation;
import org.copos.frontend.Options;
import org.copos.frontend.Question;
import org.copos.io.Input;
import org.copos.io.MatrixInput;
import org.copos.io.QuadraticInput;

/**
 * One thing that was read: a file's input, a matrix of its stack, or its quadratic program.
 *
 * @param name what messages call it
 */
record Item(
        String name,
        List<String> notes,
        List<String> warnings,
        BiFunction<Command, Options, Question> ask,
        BiFunction<Parameters, Options, Confirmation> check) {
    static Item of(String fileName, Input input) {
        OptionalInt index = input instanceof MatrixInput matrix ? matrix.index() : OptionalInt.empty();
        return new Item(
                index.isPresent() ? fileName + "[" + index.getAsInt() + "]" : fileName,
                input.notes(),
                input.warnings(),
                (command, options) -> Question.of(command, input, options),
                (result, options) -> Confirmation.of(input, result, options));
    }

    static Item of(String fileName, QuadraticInput input) {
        return new Item(
                fileName,
                input.notes(),
                input.warnings(),
                (command, options) -> Question.of(input, options),
                (result, options) -> Confirmation.of(input, result, options));
    }
}
