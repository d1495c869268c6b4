package org.copos.spark;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.copos.cli.Main;
import org.copos.cli.Remote;
import org.copos.cli.terminal.Terminal;
import org.copos.core.Settings;

/** What {@code spark-submit} runs: the command, with a cluster. Spark is started only for a question or a check. */
public final class SparkMain implements Remote {
    private SparkMain() {}

    public static void main(String[] arguments) {
        Main.run(arguments, Optional.of(new SparkMain()));
    }

    @Override
    public Settings attach(Settings settings, Terminal terminal) {
        return settings.withHost(settings.host().withCluster(SparkCluster.connect(terminal)));
    }

    @Override
    public int answerEach(List<String> words, List<String> files, Terminal terminal, BooleanSupplier cancelled) {
        return Batch.answer(SparkCluster.connect(terminal), words, files, terminal, cancelled);
    }
}
