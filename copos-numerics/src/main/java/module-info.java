/** The numerical kernels that the modules of copos share. */
@org.jspecify.annotations.NullMarked
module org.copos.numerics {
    requires static org.jspecify;
    requires org.copos.api;
}
