package org.copos.api.problem;

import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.Plugin;

/** A service that makes the set of a problem file: {@code "set": {"type": ID, …}}. */
public interface ProjectionProvider extends Plugin {
    /**
     * The set for points of this length.
     *
     * @throws InvalidInputException if the parameters describe none
     */
    Projection create(int dimension, Parameters parameters);
}
