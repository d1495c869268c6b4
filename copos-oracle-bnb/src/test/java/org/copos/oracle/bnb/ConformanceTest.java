package org.copos.oracle.bnb;

import org.copos.api.oracle.Oracle;
import org.copos.testkit.OracleConformance;

class ConformanceTest extends OracleConformance {
    @Override
    protected Oracle oracle() {
        return new BnbOracle();
    }
}
