package org.copos.io.generate;

import org.copos.api.InvalidInputException;
import org.copos.io.Input;

/** A named kind of instance. */
public interface Family {
    /** The name on the command line, such as {@code uniform}. */
    String id();

    /** One line that says what the instances are, and which options apply. */
    String description();

    /**
     * Makes an instance. Options that are not given have defaults.
     *
     * @throws InvalidInputException if an option is out of range, or is one that this family does not use
     */
    Input generate(FamilyOptions options);
}
