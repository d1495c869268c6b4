package org.copos.oracle.grid;

import org.copos.api.oracle.Oracle;
import org.copos.testkit.OracleConformance;

class GridConformanceTest extends OracleConformance {
    @Override
    protected Oracle oracle() {
        return new GridOracle();
    }

    @Override
    protected boolean ignoresThreadCount() {
        return true;
    }
}
