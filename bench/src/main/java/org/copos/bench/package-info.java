/** The benchmark: one suite for each table of speed targets. Every answer that is timed is also checked. */
@org.jspecify.annotations.NullMarked
package org.copos.bench;
