package org.copos.io;

import java.util.List;
import org.copos.api.Parameters;
import org.copos.io.internal.content.PluginContent;

/** A problem that a plugin builds, from a file of the form {@code {"problem": {"type": ID, ...}}}. */
public final class ProblemInput implements Input {
    private final PluginContent content;

    ProblemInput(PluginContent content) {
        this.content = content;
    }

    /** The object under {@code "problem"}, its {@code "type"} included. */
    public Parameters problem() {
        return Parameters.of("problem", content.values());
    }

    @Override
    public String format() {
        return content.origin().format();
    }

    @Override
    public List<String> notes() {
        return content.origin().notes();
    }

    PluginContent content() {
        return content;
    }
}
