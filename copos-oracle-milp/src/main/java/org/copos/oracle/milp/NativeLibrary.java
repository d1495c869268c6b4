package org.copos.oracle.milp;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Calls a library's C functions by name. A signature is read from the arguments: {@code Integer}, {@code Long},
 * {@code Double} and {@link MemorySegment} stand for int, int64_t, double and a pointer. A solve makes only a few
 * calls for each row, so their cost does not matter.
 */
final class NativeLibrary {
    private final SymbolLookup symbols;
    private final Map<String, MethodHandle> functions = new ConcurrentHashMap<>();

    NativeLibrary(SymbolLookup symbols) {
        this.symbols = symbols;
    }

    /** C's view of a Java function that must not throw, for as long as the arena is open. */
    @SuppressWarnings("restricted")
    static MemorySegment callback(
            MethodHandles.Lookup lookup, Object receiver, String method, FunctionDescriptor signature, Arena arena) {
        try {
            return Linker.nativeLinker()
                    .upcallStub(lookup.bind(receiver, method, signature.toMethodType()), signature, arena);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(method, e);
        }
    }

    /** A pointer from C, as the memory of so many bytes. */
    @SuppressWarnings("restricted")
    static MemorySegment sized(MemorySegment pointer, long bytes) {
        return pointer.reinterpret(bytes);
    }

    void run(String name, Object... arguments) {
        call(name, FunctionDescriptor::ofVoid, arguments);
    }

    int integer(String name, Object... arguments) {
        return (Integer) get(JAVA_INT, name, arguments);
    }

    long count(String name, Object... arguments) {
        return (Long) get(JAVA_LONG, name, arguments);
    }

    double real(String name, Object... arguments) {
        return (Double) get(JAVA_DOUBLE, name, arguments);
    }

    MemorySegment pointer(String name, Object... arguments) {
        return (MemorySegment) get(ADDRESS, name, arguments);
    }

    private Object get(ValueLayout result, String name, Object[] arguments) {
        return Objects.requireNonNull(call(name, layouts -> FunctionDescriptor.of(result, layouts), arguments));
    }

    @SuppressWarnings("restricted")
    private @Nullable Object call(
            String name, Function<MemoryLayout[], FunctionDescriptor> signature, Object[] arguments) {
        MethodHandle function = functions.computeIfAbsent(
                name,
                symbol -> Linker.nativeLinker()
                        .downcallHandle(
                                symbols.findOrThrow(symbol),
                                signature.apply(Arrays.stream(arguments)
                                        .map(NativeLibrary::layoutOf)
                                        .toArray(MemoryLayout[]::new))));
        try {
            return function.invokeWithArguments(arguments);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(name + " failed", e);
        }
    }

    private static MemoryLayout layoutOf(Object argument) {
        if (argument instanceof MemorySegment) {
            return ADDRESS;
        }
        if (argument instanceof Double) {
            return JAVA_DOUBLE;
        }
        return argument instanceof Long ? JAVA_LONG : JAVA_INT;
    }
}
