/** What core knows of any cone: its factors, its rows, and the linear forms that are nonnegative on it. */
package org.copos.core.internal.cones;
