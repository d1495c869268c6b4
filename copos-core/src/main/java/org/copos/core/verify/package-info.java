/** Rechecks a saved result against its input, with code that the methods do not share. */
package org.copos.core.verify;
