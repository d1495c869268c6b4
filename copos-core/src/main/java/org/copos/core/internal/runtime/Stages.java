package org.copos.core.internal.runtime;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.copos.api.InvalidInputException;
import org.copos.core.Settings;

/** The switches and the log of one run's stages. */
public final class Stages {
    private final Settings settings;
    private long lastLine = System.nanoTime();

    Stages(Settings settings) {
        this.settings = settings;
    }

    /** Refuses to leave out a stage that the method does not have, or cannot do without. */
    public void declare(Stage... all) {
        List<String> optional =
                Stream.of(all).filter(Stage::isOptional).map(Stage::id).toList();
        for (String name : settings.stagesLeftOut()) {
            if (!optional.contains(name)) {
                throw new InvalidInputException(
                        "the stage '" + name + "' cannot be left out; those that can are " + optional);
            }
        }
    }

    /** Whether the stage is to run. If not, the log says so. */
    public boolean allows(Stage stage) {
        boolean leftOut = settings.stagesLeftOut().contains(stage.id());
        if (leftOut) {
            log(stage, "left out on request");
        }
        return !leftOut;
    }

    /** Writes what a stage did, or why it gave up, with the time since the line before. */
    public void log(Stage stage, String outcome) {
        long now = System.nanoTime();
        double seconds = (now - lastLine) / 1e9;
        lastLine = now;
        settings.log()
                .ifPresent(log ->
                        log.accept(String.format(Locale.ROOT, "%-20s %7.3f s  %s", stage.id(), seconds, outcome)));
    }
}
