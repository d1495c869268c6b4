package org.copos.core.internal.runtime.plugins;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.spi.SLF4JServiceProvider;

/** The library's logger. */
public final class Log {
    public static final Logger LOGGER = find();

    private Log() {}

    /** Without a provider, SLF4J would complain on standard error, and a library must print nothing. */
    private static Logger find() {
        boolean provided = System.getProperty("slf4j.provider") != null
                || Catalogue.services(SLF4JServiceProvider.class, Logger.class.getClassLoader()).stream()
                        .findAny()
                        .isPresent();
        return provided ? LoggerFactory.getLogger("org.copos") : NOPLogger.NOP_LOGGER;
    }
}
