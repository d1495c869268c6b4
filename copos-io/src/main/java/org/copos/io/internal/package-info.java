/** Tells the format of a file, and hands it to its reader. Each package below holds one family of formats, but for
 * {@code scan}, {@code content} and {@code document}, on which the others build. None is exported. */
package org.copos.io.internal;
