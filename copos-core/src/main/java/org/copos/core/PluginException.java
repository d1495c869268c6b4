package org.copos.core;

/** A plugin threw, or returned something that breaks its contract. The message names it. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /**
     * Names a broken contract.
     *
     * @param plugin such as {@code oracle 'bnb'}
     * @param fault such as {@code returned a point outside the set}
     */
    public PluginException(String plugin, String fault) {
        super(plugin + " " + fault);
    }

    /** Names a plugin that threw. */
    public PluginException(String plugin, Throwable cause) {
        super(plugin + " failed: " + cause, cause);
    }
}
