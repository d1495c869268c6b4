/** The numerical kernels that the modules of copos share. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module org.copos.numerics {
    requires static org.jspecify;
    requires org.copos.api;

    exports org.copos.numerics to
            org.copos.core,
            org.copos.oracle.bnb,
            org.copos.symcone;
    exports org.copos.numerics.graph to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.support to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.tree to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.resume to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.lp to
            org.copos.core,
            org.copos.oracle.bnb;
}
