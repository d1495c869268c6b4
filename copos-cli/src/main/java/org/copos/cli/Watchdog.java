package org.copos.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.copos.api.ConeProvider;
import org.copos.api.Plugin;
import org.copos.api.StopSignal;
import org.copos.api.oracle.Oracle;
import org.copos.api.problem.ProblemProvider;
import org.copos.api.problem.ProjectionProvider;
import org.copos.core.PluginException;
import org.copos.core.Plugins;
import org.copos.core.Settings;

/**
 * Keeps the time limit and Ctrl-C when a plugin does not. The work runs on a thread of its own, which is left behind if
 * it is late and stays in the plugin's code. A command can afford that, and the library must not do it.
 */
final class Watchdog {
    private static final long POLL_MILLISECONDS = 50;
    /** So many looks in a row must find the plugin at work: a second, which is longer than PunctualOracle waits. */
    private static final int LATE_POLLS = 20;

    private Watchdog() {}

    /** The plugins that did not come with copos. */
    static List<Plugin> thirdParty(Plugins plugins) {
        List<Plugin> foreign = all(plugins);
        foreign.removeIf(plugin -> plugin.getClass().getName().startsWith("org.copos.")
                && plugin.getClass().getClassLoader() == Watchdog.class.getClassLoader());
        return foreign;
    }

    /** The same plugins but for third parties' oracles. */
    static Plugins withoutForeignOracles(Plugins plugins) {
        List<Plugin> foreign = thirdParty(plugins);
        Plugins kept = Plugins.none();
        for (Plugin plugin : all(plugins)) {
            kept = plugin instanceof Oracle && foreign.contains(plugin) ? kept : kept.with(plugin);
        }
        return kept;
    }

    private static List<Plugin> all(Plugins plugins) {
        List<Plugin> all = new ArrayList<>(plugins.all(Oracle.class));
        all.addAll(plugins.all(ProjectionProvider.class));
        all.addAll(plugins.all(ProblemProvider.class));
        all.addAll(plugins.all(ConeProvider.class));
        return all;
    }

    /** Does the work within the settings' limits, or else gives what {@code instead} makes of the plugin at fault. */
    static <T> T watch(Settings settings, List<Plugin> suspects, Supplier<T> work, Function<Plugin, T> instead) {
        if (suspects.isEmpty()) {
            return work.get();
        }
        StopSignal cancelled = StopSignal.never().orWhen(settings.cancellation());
        StopSignal stop = settings.timeLimit().map(cancelled::orAfter).orElse(cancelled);
        return watch(stop, work, worker -> culprit(worker, suspects), instead);
    }

    /** Loads plugins, whose own start-up may hang. They have no id yet, so the one at fault is named by its class. */
    static Plugins watchLoading(StopSignal stop, Supplier<Plugins> loading) {
        return watch(stop, loading, Watchdog::outermostForeignClass, name -> {
            throw new PluginException("plugin " + name, "did not finish loading within the time limit");
        });
    }

    /** The fault of a plugin that was left behind, where there can be no answer without it. */
    static PluginException fault(Plugin plugin) {
        return new PluginException("plugin '" + plugin.id() + "'", "did not stop when it was told to");
    }

    private static <T, C> T watch(
            StopSignal stop, Supplier<T> work, Function<Thread, Optional<C>> blame, Function<C, T> instead) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread worker = start(task);
        for (int late = 0; ; ) {
            Optional<T> result = await(task, POLL_MILLISECONDS);
            if (result.isPresent()) {
                return result.get();
            }
            Optional<C> culprit = stop.isRaised() ? blame.apply(worker) : Optional.empty();
            late = culprit.isPresent() ? late + 1 : 0;
            if (late == LATE_POLLS) {
                worker.interrupt();
                return instead.apply(culprit.orElseThrow());
            }
        }
    }

    /** Starts work on a thread that cannot keep the process alive. */
    static Thread start(FutureTask<?> task) {
        Thread thread = new Thread(task, "copos-search");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** The task's result if it comes in time. Its failure is thrown as it is. */
    static <T> Optional<T> await(FutureTask<T> task, long milliseconds) {
        try {
            return Optional.of(task.get(milliseconds, TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            task.cancel(true);
            throw new IllegalStateException("interrupted while waiting for a plugin", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        }
    }

    /** A set or a problem runs in other classes than its provider's, and maybe on an oracle's threads. */
    private static Optional<Plugin> culprit(Thread worker, List<Plugin> suspects) {
        List<StackTraceElement> frames = new ArrayList<>(List.of(worker.getStackTrace()));
        if (worker.getState() != Thread.State.RUNNABLE
                && match(frames, suspects).isEmpty()) {
            Thread.getAllStackTraces()
                    .forEach((thread, stack) -> frames.addAll(
                            thread.getName().startsWith("copos") && !thread.isInterrupted()
                                    ? List.of(stack)
                                    : List.of()));
        }
        return match(frames, suspects);
    }

    /** The innermost frame of a suspect's own class, or else of its package. */
    private static Optional<Plugin> match(List<StackTraceElement> frames, List<Plugin> suspects) {
        for (boolean ownClass : List.of(true, false)) {
            for (StackTraceElement frame : frames) {
                String name = frame.getClassName();
                for (Plugin suspect : suspects) {
                    Class<?> type = suspect.getClass();
                    if (ownClass
                            ? (name + "$").startsWith(type.getName() + "$")
                            : name.startsWith(type.getPackageName() + ".")) {
                        return Optional.of(suspect);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> outermostForeignClass(Thread worker) {
        Optional<String> outermost = Optional.empty();
        for (StackTraceElement frame : worker.getStackTrace()) {
            if (!frame.getClassName().matches("(java|jdk|sun|org\\.copos|org\\.slf4j)\\..*")) {
                outermost = Optional.of(frame.getClassName());
            }
        }
        return outermost;
    }
}
