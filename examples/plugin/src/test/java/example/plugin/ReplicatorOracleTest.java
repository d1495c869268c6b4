package example.plugin;

import org.copos.api.oracle.Oracle;
import org.copos.testkit.OracleConformance;

class ReplicatorOracleTest extends OracleConformance {
    @Override
    protected Oracle oracle() {
        return new ReplicatorOracle();
    }
}
