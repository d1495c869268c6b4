/** What the modules of copos share: dense and sparse linear algebra, and the tree search on the simplex. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module org.copos.numerics {
    requires static org.jspecify;
    requires org.copos.api;

    exports org.copos.numerics to
            org.copos.core,
            org.copos.oracle.bnb,
            org.copos.symcone;
    exports org.copos.numerics.search.graph to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.search.support to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.search.tree to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.search.resume to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.conic to
            org.copos.core;
    exports org.copos.numerics.sparse to
            org.copos.core,
            org.copos.oracle.bnb;
    exports org.copos.numerics.lp to
            org.copos.core,
            org.copos.oracle.bnb;
}
