package org.copos.oracle.sampling;

/**
 * The whole simplex. Shrunk towards a minimiser by a factor t it keeps a share tⁿ⁻¹ of its volume, and there the value
 * is within t·√2K of the minimum.
 */
record SimplexPopulation(Form form) implements Population {
    @Override
    public double logShare(double accuracy) {
        return (form.order() - 1) * (Math.log(accuracy) - Math.log(form.swing()));
    }

    @Override
    public Design design(double accuracy, double logShare) {
        double error = form.swing() * Math.exp(logShare / (form.order() - 1));
        int batch = (int) Math.max(8, Math.min(256, 2e8 / Math.pow(form.order(), 2)));
        int batches = (int) Math.max(1, 1e-4 / (batch * secondsPerSample()));
        return new Design(error, batch * batches, searcher -> new SimplexDrawer(form.matrix(), batch, searcher));
    }

    @Override
    public double secondsPerSample() {
        return 1e-9 * form.order() * (5 + 0.1 * form.order());
    }

    @Override
    public double uselessError() {
        return form.height();
    }

    @Override
    public double floor() {
        return form.floor();
    }
}
