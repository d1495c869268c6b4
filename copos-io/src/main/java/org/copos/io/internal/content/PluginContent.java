package org.copos.io.internal.content;

import java.util.Map;

/** The values from which a plugin builds a problem. */
public record PluginContent(Origin origin, Map<String, ?> values) implements Content {}
