package org.copos.cli.terminal;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.copos.api.Progress;
import org.copos.core.Plugins;
import org.copos.frontend.Answer;
import org.copos.frontend.Confirmation;

/** Whoever has asked a question: a person at a terminal, or a program through {@code copos serve}. */
public interface Audience {
    /** The bytes that stand for an operand, such as standard input for {@code -}. Empty if it names a file. */
    Optional<InputStream> stream(String operand);

    /** The installed plugins, and those at these paths. */
    Plugins plugins(List<Path> paths);

    boolean isCancelled();

    /** May be called from any thread, and often. */
    void progress(Progress progress);

    void answer(Answer answer);

    void confirmation(Confirmation confirmation);

    void warn(String message);

    void fail(Failure failure);
}
