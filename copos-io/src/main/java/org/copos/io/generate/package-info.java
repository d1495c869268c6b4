/** Seeded instances. The same seed gives the same instance on every JDK and machine. */
package org.copos.io.generate;
