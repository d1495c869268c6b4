/** From bytes to lines and numbers: what all the readers share. Not exported. */
package org.copos.io.internal.scan;
