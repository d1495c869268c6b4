/** The oracle is required only because this program also names its class. Discovery needs no such line. */
module example.embedding {
    requires org.copos.core;
    requires org.copos.oracle.bnb;
}
