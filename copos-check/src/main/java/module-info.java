/** The checker of proof files. It uses no code of any solver. Start at {@link org.copos.check.ProofChecker}. Stable. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // Core is compiled after this module.
module org.copos.check {
    requires static org.jspecify;
    requires transitive org.copos.api;

    exports org.copos.check;
    exports org.copos.check.rules to
            org.copos.core;
}
