package example.embedding;

import org.copos.api.SymmetricMatrix;
import org.copos.api.problem.CopositiveProgram;
import org.copos.core.Copos;
import org.copos.core.Settings;
import org.copos.core.SolveResult;
import org.copos.oracle.bnb.BnbOracle;

/** Finds the largest x for which A − xE is copositive, which is 1/2. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        SymmetricMatrix a0 = SymmetricMatrix.of(new double[][] {{2, -1}, {-1, 2}});
        SymmetricMatrix a1 = SymmetricMatrix.of(new double[][] {{-1, -1}, {-1, -1}});
        CopositiveProgram program =
                CopositiveProgram.minimize(-1).subjectTo(a0, a1).build();
        SolveResult result = Copos.solve(program);
        System.out.println(result.status() + " " + result.x().orElseThrow()[0]);

        SolveResult direct = Copos.solve(program, Settings.defaults().withOracle(new BnbOracle()));
        System.out.println(direct.status() + " " + direct.x().orElseThrow()[0]);
    }
}
