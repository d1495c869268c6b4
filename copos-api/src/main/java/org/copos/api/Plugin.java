package org.copos.api;

/**
 * What every service found through {@link java.util.ServiceLoader} has. Implementations need a public constructor
 * without arguments that does no heavy work, and must be safe to call from several threads at once.
 */
public interface Plugin {
    /** The name by which users choose it: lower-case letters, digits and hyphens. */
    String id();

    /** One line for {@code copos oracles}: what it does, and what it guarantees. */
    String description();
}
