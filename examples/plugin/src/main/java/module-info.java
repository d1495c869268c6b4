/** Each provider is also listed in META-INF/services, which is what the class path reads. */
module example.plugin {
    requires org.copos.api;

    provides org.copos.api.oracle.Oracle with
            example.plugin.ReplicatorOracle;
    provides org.copos.api.problem.ProjectionProvider with
            example.plugin.TaxicabBallProvider;
    provides org.copos.api.problem.ProblemProvider with
            example.plugin.EnclosingCircle;
}
