package org.copos.api.problem;

import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Plugin;

/** A service that makes a general problem from a problem file: {@code "problem": {"type": ID, …}}. */
public interface ProblemProvider extends Plugin {
    /**
     * The problem that the parameters describe.
     *
     * @throws InvalidInputException if they describe none
     */
    SemiInfiniteProblem create(Parameters parameters);
}
