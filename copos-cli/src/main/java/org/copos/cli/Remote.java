package org.copos.cli;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.copos.cli.terminal.Terminal;
import org.copos.core.Settings;

/** Other machines that take on the command's work. Only copos-spark has any, and it runs on the class path. */
public interface Remote {
    /** Lets the searches under these settings hand out their parts, and tells the terminal what they wait for. */
    Settings attach(Settings settings, Terminal terminal);

    /**
     * Has each file of a command line answered by {@link Main#answerOne}, prints in order, and gives the exit code.
     */
    int answerEach(List<String> words, List<String> files, Terminal terminal, BooleanSupplier cancelled);
}
