package org.copos.cli.arguments;

import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.copos.io.generate.Families;
import org.copos.io.generate.Family;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The help, the version and the completion script. */
public final class Help {
    /** picocli lays out nothing narrower, and longer lines are hard to read. */
    private static final int NARROWEST = 55;

    private static final int WIDEST = 120;
    private static final int USUAL_WIDTH = 80;

    private Help() {}

    /** The list of commands. On a terminal the text is as wide as the window. */
    public static String overview(boolean terminal) {
        return layOut(root(), terminal);
    }

    /** One command's options, by group. */
    public static String of(Subcommand command, boolean terminal) {
        return layOut(describe(command).name("copos " + command.id()), terminal);
    }

    public static String completionScript() {
        return AutoComplete.bash("copos", new CommandLine(root()));
    }

    /** The version that the build recorded. */
    public static String version() {
        ModuleDescriptor module = Help.class.getModule().getDescriptor();
        String version = module == null
                ? Help.class.getPackage().getImplementationVersion()
                : module.rawVersion().orElse(null);
        return "copos " + Objects.requireNonNullElse(version, "(development)") + " on Java " + Runtime.version();
    }

    private static String layOut(CommandSpec spec, boolean terminal) {
        CommandLine line = new CommandLine(spec).setSeparator(" ");
        String columns = System.getenv().getOrDefault("COLUMNS", "");
        int width = columns.matches("\\d{1,4}")
                ? Integer.parseInt(columns)
                : line.setUsageHelpWidth(USUAL_WIDTH)
                        .setUsageHelpAutoWidth(terminal)
                        .getUsageHelpWidth();
        return line.setUsageHelpAutoWidth(false)
                .setUsageHelpWidth(Math.max(NARROWEST, Math.min(WIDEST, width)))
                .setUsageHelpLongOptionsMaxWidth(22)
                .getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private static CommandSpec root() {
        CommandSpec root = CommandSpec.create().name("copos");
        root.usageMessage()
                .customSynopsis("copos COMMAND [OPTIONS] ...")
                .description("Solves copositive programs, and decides copositivity and complete positivity.", "")
                .commandListHeading("%nCommands, each with a --help of its own:%n")
                .footerHeading("%nExample:%n")
                .footer(
                        "  copos generate johnson | copos solve -",
                        "",
                        "Exit codes: 0 answered, 1 limit reached or unknown, 2 bad usage or input, 3 fault.");
        root.addOption(option(Flag.HELP)).addOption(option(Flag.VERSION));
        for (Subcommand command : Subcommand.values()) {
            root.addSubcommand(command.id(), describe(command));
        }
        return root;
    }

    private static CommandSpec describe(Subcommand command) {
        CommandSpec spec = CommandSpec.create();
        spec.usageMessage()
                .customSynopsis(
                        ("copos " + command.id() + " [OPTIONS] " + String.join(" ", command.operands())).strip())
                .description(command.description)
                .parameterListHeading("%n")
                .sortOptions(false)
                .footerHeading("%nExample:%n")
                .footer(command.example.indent(2).split("\n"));
        for (String operand : command.operands()) {
            spec.addPositional(operand(operand, command.operands().indexOf(operand)));
        }
        Map<Flag.Group, ArgGroupSpec.Builder> groups = new EnumMap<>(Flag.Group.class);
        for (Flag flag : command.flags()) {
            groups.computeIfAbsent(flag.group, Help::heading).addArg(option(flag));
        }
        groups.values().forEach(group -> spec.addArgGroup(group.build()));
        return spec;
    }

    private static ArgGroupSpec.Builder heading(Flag.Group group) {
        return ArgGroupSpec.builder().validate(false).heading("%n" + group.heading + ":%n");
    }

    private static PositionalParamSpec operand(String label, int place) {
        PositionalParamSpec.Builder operand = PositionalParamSpec.builder()
                .paramLabel(label)
                .hideParamSyntax(true)
                .index(label.endsWith("...") ? place + "..*" : Integer.toString(place));
        if (label.contains("FAMILY")) {
            List<String> ids = Families.all().stream().map(Family::id).toList();
            return operand.completionCandidates(ids)
                    .description("One of " + String.join(", ", ids) + ".")
                    .build();
        }
        String content = label.equals("RESULT") ? "The saved result" : "The input";
        return operand.type(Path.class)
                .description(content + "; - is standard input.")
                .build();
    }

    private static OptionSpec option(Flag flag) {
        OptionSpec.Builder option =
                OptionSpec.builder(flag.names().toArray(String[]::new)).description(flag.description);
        if (flag.value != Value.NONE) {
            option.paramLabel(flag.label()).type(flag.value == Value.PATH ? Path.class : String.class);
        }
        return (flag.value.choices().isEmpty() ? option : option.completionCandidates(flag.value.choices())).build();
    }
}
