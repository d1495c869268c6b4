/** The {@code copos} command. It exports nothing: scripts rely on its flags, result fields and exit codes. */
@org.jspecify.annotations.NullMarked
module org.copos.cli {
    requires org.copos.frontend;
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires static org.jspecify;
}
