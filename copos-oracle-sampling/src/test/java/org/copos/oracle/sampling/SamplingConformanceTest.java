package org.copos.oracle.sampling;

import org.copos.api.oracle.Oracle;
import org.copos.api.oracle.OracleRequest;
import org.copos.testkit.OracleConformance;
import org.junit.jupiter.api.Nested;

class SamplingConformanceTest {
    private abstract static class Suite extends OracleConformance {
        @Override
        protected boolean ignoresThreadCount() {
            return true;
        }

        @Override
        protected double affordableSeconds() {
            return 0.02;
        }
    }

    @Nested
    class FromTheSimplex extends Suite {
        @Override
        protected Oracle oracle() {
            return new SimplexSamplingOracle();
        }
    }

    @Nested
    class FromTheGrid extends Suite {
        @Override
        protected Oracle oracle() {
            return new GridSamplingOracle();
        }
    }

    @Nested
    class FromTheSimplexWithFixedSamples extends FromTheSimplex {
        @Override
        protected OracleRequest adjust(OracleRequest request) {
            return request.withSamples(request.samples().orElse(3000));
        }
    }

    @Nested
    class FromTheGridWithFixedSamples extends FromTheSimplexWithFixedSamples {
        @Override
        protected Oracle oracle() {
            return new GridSamplingOracle();
        }
    }
}
