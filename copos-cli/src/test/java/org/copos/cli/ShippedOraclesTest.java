package org.copos.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.copos.api.PolyhedralCone;
import org.copos.api.SymmetricMatrix;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleRequest;
import org.copos.api.oracle.QuadraticSubproblem;
import org.copos.core.Plugins;
import org.junit.jupiter.api.Test;

class ShippedOraclesTest {
    @Test
    void onlyBnbTakesAPolyhedralCone() {
        PolyhedralCone cone = PolyhedralCone.of(3).withComplementary(new int[] {0, 1});
        Plugins plugins = Plugins.discover();
        OracleRequest request = OracleRequest.of(new QuadraticSubproblem(SymmetricMatrix.identity(3), cone))
                .withAccuracy(0.5)
                .withDelegate(plugins.oracle("bnb"));
        List<Oracle> oracles = plugins.all(Oracle.class);
        assertTrue(oracles.size() > 6);
        for (Oracle oracle : oracles) {
            boolean isBnb = oracle.id().equals("bnb");
            assertEquals(isBnb, oracle.assess(request).refusal().isEmpty(), oracle.id());
            assertTrue(oracle.scout(request).stream().allMatch(point -> cone.contains(point, 0)), oracle.id());
        }
    }
}
