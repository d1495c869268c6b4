package org.copos.api;

import java.util.Optional;

/** A service that turns the text of {@code --cone} into a cone. */
public interface ConeProvider extends Plugin {
    /**
     * The cone that {@code text} describes, or empty if it names a kind of cone that this provider does not know.
     *
     * @throws InvalidInputException if the kinds are known but the text is malformed
     */
    Optional<Cone> parse(String text);
}
