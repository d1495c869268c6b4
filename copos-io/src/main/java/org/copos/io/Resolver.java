package org.copos.io;

import java.util.Optional;
import org.copos.api.Cone;
import org.copos.api.InvalidInputException;
import org.copos.api.Parameters;
import org.copos.api.problem.Projection;
import org.copos.io.internal.scan.Messages;

/** Turns the cones and the set that a file names into objects. Both methods throw an {@link InvalidInputException}. */
public interface Resolver {
    /** A resolver that knows only the orthant, and no set. */
    static Resolver plain() {
        return new Resolver() {
            @Override
            public Cone cone(Optional<String> text, int order) {
                if (text.isPresent() && !text.get().equals("orthant:" + order)) {
                    throw new InvalidInputException("the cone " + Messages.quote(text.get())
                            + " is not known here; only orthant:" + order + " is");
                }
                return Cone.orthant(order);
            }

            @Override
            public Projection set(int dimension, Parameters set) {
                throw new InvalidInputException("the set " + Messages.quote(set.text("type")) + " is not known here");
            }
        };
    }

    /** The cone of a block of this order. It is asked for each block, with the file's {@code "cone"} if any. */
    Cone cone(Optional<String> text, int order);

    /** The set that the file's {@code "set"} describes, for so many variables. */
    Projection set(int dimension, Parameters set);
}
