/** {@code copos serve}: one process that answers many questions. docs/other-languages.md has the protocol. */
package org.copos.cli.serve;
