package org.copos.symcone;

import java.util.List;
import java.util.Optional;
import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleRequest;
import org.copos.oracle.bnb.BnbOracle;
import org.copos.testkit.KnownMinimum;
import org.copos.testkit.OracleConformance;
import org.junit.jupiter.api.Nested;

class ConformanceTest {
    private static List<OracleRequest> longRequest(String text) {
        SymmetricCone cone = SymmetricCone.parse(text);
        return List.of(Instances.request(Instances.matrix(cone, 1), cone));
    }

    @Nested
    class TrustRegions extends OracleConformance {
        @Override
        protected Oracle oracle() {
            return new TrustRegionOracle();
        }

        @Override
        protected List<KnownMinimum> cases() {
            return Instances.knownMinima("lorentz:2", "lorentz:7", "psd:2", "orthant:2,lorentz:4,orthant:1");
        }

        @Override
        protected List<OracleRequest> longRequests() {
            return longRequest("lorentz:2000");
        }
    }

    @Nested
    class ConeSearch extends OracleConformance {
        @Override
        protected Oracle oracle() {
            return new ConeSearchOracle();
        }

        @Override
        protected List<KnownMinimum> cases() {
            return Instances.knownMinima("psd:3", "orthant:2,lorentz:3,psd:2");
        }

        @Override
        protected List<OracleRequest> longRequests() {
            return longRequest("psd:14,lorentz:100");
        }
    }

    @Nested
    class BisectionOnTheOrthant extends OracleConformance {
        @Override
        protected Oracle oracle() {
            return new BisectionOracle();
        }

        @Override
        protected Optional<Oracle> delegate() {
            return Optional.of(new BnbOracle());
        }

        @Override
        protected List<KnownMinimum> cases() {
            return KnownMinimum.simplexCases();
        }
    }

    @Nested
    class BisectionOnOtherCones extends OracleConformance {
        @Override
        protected Oracle oracle() {
            return new BisectionOracle();
        }

        @Override
        protected Optional<Oracle> delegate() {
            return Optional.of(new TrustRegionOracle());
        }

        @Override
        protected List<KnownMinimum> cases() {
            return Instances.knownMinima("lorentz:5", "orthant:1,psd:2");
        }

        @Override
        protected List<OracleRequest> longRequests() {
            return longRequest("lorentz:1000");
        }
    }
}
