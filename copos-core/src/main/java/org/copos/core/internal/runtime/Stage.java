package org.copos.core.internal.runtime;

import java.util.Locale;

/** A named step of a method, or a reformulation. Each method lists its own in an enum. */
public interface Stage {
    /** The name of the enum's constant. */
    String name();

    /** The name that users see, such as {@code facial-reduction}. */
    default String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the method can do without it. */
    default boolean isOptional() {
        return true;
    }
}
