package org.copos.frontend;

import java.util.Optional;
import org.copos.api.Parameters;
import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.SemiInfiniteProblem;
import org.copos.core.Settings;
import org.copos.core.verify.Verification;

/** One command's work on one input: how it is answered, and how an answer is checked. Making one is quick. */
interface Task {
    /** Refuses an input that does not suit the command. */
    static Task of(Command command, Subject subject, Options options) {
        return switch (command) {
            case SOLVE -> new SolveTask(subject);
            case STQP -> new MinimumTask(subject);
            case COPOSITIVE -> new CopositivityTask(subject);
            case CP -> new CompletePositivityTask(subject, options.completePositivity());
        };
    }

    String description();

    String fingerprint();

    Findings answer(Settings settings);

    Verification check(Parameters result, Settings settings);

    default Optional<SymmetricMatrix> matrix() {
        return Optional.empty();
    }

    default Optional<SemiInfiniteProblem> problem() {
        return Optional.empty();
    }
}
