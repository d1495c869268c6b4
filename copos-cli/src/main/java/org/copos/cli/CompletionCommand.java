package org.copos.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print the completion script for bash and zsh.",
        footer = "  source <(copos completion)")
final class CompletionCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() {
        ((Cli) spec.root().userObject())
                .terminal()
                .out()
                .print(AutoComplete.bash("copos", spec.root().commandLine()));
        return ExitCode.ANSWERED;
    }
}
