/** The checker of proof files, which shares no code with any solver. */
@org.jspecify.annotations.NullMarked
module org.copos.check {
    requires static org.jspecify;
    requires transitive org.copos.api;
}
