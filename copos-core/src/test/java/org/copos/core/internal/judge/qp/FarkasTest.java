package org.copos.core.internal.judge.qp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.copos.api.StopSignal;
import org.copos.api.problem.QuadraticProgram;
import org.copos.core.qp.Family;
import org.junit.jupiter.api.Test;

class FarkasTest {
    @Test
    void findsMultipliersExactlyWhereEnumerationFindsNoPoint() {
        int infeasible = 0;
        for (Family family : Family.values()) {
            for (int seed = 0; seed < 40; seed++) {
                QuadraticProgram program = family.program(seed, 4);
                ExactProgram exact = ExactProgram.inBinary(program);
                double optimum = ExactEnumeration.optimum(ExactProgram.inBinary(program), StopSignal.never())
                        .orElseThrow();
                boolean isEmpty = optimum == (program.maximizes() ? -1 : 1) * Double.POSITIVE_INFINITY;
                boolean isProved = Farkas.provesInfeasible(exact, StopSignal.never());
                boolean isContinuous = program.binary().length + program.integer().length == 0;
                assertTrue(isProved == isEmpty || (isEmpty && !isContinuous), family + " " + seed);
                infeasible += isProved ? 1 : 0;
            }
        }
        assertTrue(infeasible > 50);
    }
}
