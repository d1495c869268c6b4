package org.copos.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.copos.cli.arguments.Arguments;
import org.copos.cli.arguments.Flag;
import org.copos.cli.terminal.ExitCode;
import org.copos.cli.terminal.Interrupts;
import org.copos.cli.terminal.Terminal;
import org.copos.frontend.text.Text;
import org.copos.io.Input;
import org.copos.io.Outputs;
import org.copos.io.generate.BurerForm;
import org.copos.io.generate.Families;
import org.copos.io.generate.FamilyOptions;

/** Writes a seeded instance, or lists the families. */
final class GenerateCommand {
    private GenerateCommand() {}

    static int run(Arguments arguments, Terminal terminal, Interrupts interrupts) {
        List<String> family = arguments.operands();
        if (family.isEmpty()) {
            Families.all().forEach(each -> terminal.print(Text.padRight(each.id(), 22) + each.description()));
            return ExitCode.ANSWERED;
        }
        Input instance = Families.named(family.get(0)).generate(options(arguments));
        Optional<Path> output = arguments.get(Flag.OUTPUT, Path.class);
        if (output.isEmpty() || output.get().toString().equals("-")) {
            Outputs.write(instance, terminal.out());
        } else {
            interrupts.setWorthWaiting(true);
            Outputs.write(instance, output.get());
        }
        return ExitCode.ANSWERED;
    }

    private static FamilyOptions options(Arguments given) {
        FamilyOptions options = FamilyOptions.defaults();
        options = given.get(Flag.ORDER, Integer.class).map(options::withOrder).orElse(options);
        options = given.get(Flag.VARIABLES, Integer.class)
                .map(options::withVariables)
                .orElse(options);
        options =
                given.get(Flag.DENSITY, Double.class).map(options::withDensity).orElse(options);
        options = given.get(Flag.HAMMING_DISTANCE, Integer.class)
                .map(options::withDistance)
                .orElse(options);
        options = given.get(Flag.WEIGHT, Integer.class).map(options::withWeight).orElse(options);
        options = given.get(Flag.COUNT, Integer.class).map(options::withCount).orElse(options);
        options = given.get(Flag.FORM, String.class)
                .map(form -> BurerForm.valueOf(form.toUpperCase(Locale.ROOT)))
                .map(options::withForm)
                .orElse(options);
        return given.get(Flag.FAMILY_SEED, Long.class).map(options::withSeed).orElse(options);
    }
}
