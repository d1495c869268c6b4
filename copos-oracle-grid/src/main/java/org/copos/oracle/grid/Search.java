package org.copos.oracle.grid;

import java.util.List;
import org.copos.api.oracle.Offer;
import org.copos.api.oracle.OracleAnswer;

/** The oracle's three methods, for one request over one kind of set. */
interface Search {
    String UNIT = "grid points";

    /** A guess at the time of one call of a user's function. */
    double SECONDS_PER_CALL = 2e-8;

    /** Few, because a user's function may be slow and the stop signal is read only between blocks. */
    int CALLS_PER_BLOCK = 64;

    Offer offer();

    OracleAnswer minimize();

    List<double[]> scout();
}
