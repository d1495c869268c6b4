package org.copos.core.internal.runtime.plugins;

import java.util.function.Supplier;
import org.copos.api.InvalidInputException;
import org.copos.api.Vectors;
import org.copos.api.oracle.DeclinedException;
import org.copos.core.PluginException;

/** Calls into a plugin, so that its faults carry its name. */
public final class Guard {
    private Guard() {}

    /** The plugin's result. Refused input and declined work pass through, as they are no fault. */
    public static <T> T call(String plugin, Supplier<T> call) {
        T result;
        try {
            result = call.get();
        } catch (InvalidInputException | DeclinedException | PluginException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginException(plugin, e);
        }
        if (result == null) {
            throw new PluginException(plugin, "returned null");
        }
        return result;
    }

    /** A vector from a plugin, which must be finite and have this length. */
    public static double[] vector(String plugin, String what, double[] vector, int length) {
        if (vector.length != length) {
            throw new PluginException(plugin, "returned " + what + " of length " + vector.length + ", not " + length);
        }
        if (!Vectors.isFinite(vector)) {
            throw new PluginException(plugin, "returned " + what + " with an entry that is NaN or infinite");
        }
        return vector;
    }
}
