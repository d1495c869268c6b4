package example.plugin;

import java.util.Arrays;
import org.copos.api.problem.Projection;
import org.copos.testkit.ProjectionConformance;

class TaxicabBallTest extends ProjectionConformance {
    @Override
    protected Projection projection() {
        return new TaxicabBall(2);
    }

    @Override
    protected int dimension() {
        return 5;
    }

    @Override
    protected boolean contains(double[] point, double tolerance) {
        return Arrays.stream(point).map(Math::abs).sum() <= 2 + tolerance;
    }
}
