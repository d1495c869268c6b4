/**
 * Reads and writes the files of copos. Start at {@link org.copos.io.Inputs} and {@link org.copos.io.Outputs}. No
 * argument or result is null, and every class may be used from several threads.
 */
package org.copos.io;
