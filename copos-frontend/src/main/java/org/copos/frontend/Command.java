package org.copos.frontend;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.copos.api.InvalidInputException;

/** What can be asked about an input. A later release may add to these. */
public enum Command {
    /** The optimum of a program, or the clique number of a graph. */
    SOLVE("graph cone eps method alpha lazy maxIterations radius lipschitz checkpoint checkpointInterval"
            + " verbose without prove proof"),

    /** The minimum of a quadratic form on the simplex, or on the slice of another cone. */
    STQP("graph cone eps maximize prove proof checkpoint checkpointInterval"),
    /** Whether a matrix is copositive, and whether strictly. */
    COPOSITIVE("cone eps prove proof checkpoint checkpointInterval"),
    /** Whether a matrix is completely positive. */
    CP("method alpha lazy maxIterations t distance prove proof"),
    /** The global optimum of a quadratic on a polyhedron, with binary and integer variables. */
    QP("binary maxCut maximize eps checkpoint checkpointInterval verbose without");

    private static final String COMMON = "oracle timeLimit threads seed phi samples variable symmetrize decimal";

    private final String own;

    Command(String own) {
        this.own = own;
    }

    /** The command with this {@link #id}. An unknown one is refused with the list of all. */
    public static Command named(String id) {
        for (Command command : values()) {
            if (command.id().equals(id)) {
                return command;
            }
        }
        throw new InvalidInputException("'" + id + "' is none of the commands "
                + Arrays.stream(values()).map(Command::id).toList());
    }

    /** The name in results, such as {@code stqp}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The names of the {@link Options} that it takes. */
    public Set<String> options() {
        return new HashSet<>(Arrays.asList((own + " " + COMMON).split(" ")));
    }
}
