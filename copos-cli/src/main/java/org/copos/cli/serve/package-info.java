/**
 * {@code copos serve}: one process that answers many questions. docs/other-languages.md has the protocol.
 *
 * <p>A request gets the cores that are free when it starts, or one, and at most two run for each core. It waits until
 * four times its input fits in the heap beside the others, and a file of over 256 kB waits in the temporary folder.
 * Progress is sent at most ten times a second. A cancelled request may have no result.
 *
 * <p>What Java code prints goes to standard error. On a POSIX system, what native code prints to standard output is
 * dropped. The worker opens no socket, and exits at once if its parent ends or nobody reads its replies.
 */
package org.copos.cli.serve;
