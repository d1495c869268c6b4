package org.copos.oracle.milp;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.copos.api.oracle.Oracle;
import org.copos.testkit.OracleConformance;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;

class MilpConformanceTest {
    @BeforeAll
    static void requireLibraries() {
        assumeTrue(Solver.HIGHS.whyAbsent().isEmpty());
    }

    @Nested
    class Highs extends OracleConformance {
        @Override
        protected Oracle oracle() {
            return new HighsOracle();
        }
    }

    @Nested
    class Scip extends OracleConformance {
        @Override
        protected Oracle oracle() {
            return new ScipOracle();
        }
    }
}
