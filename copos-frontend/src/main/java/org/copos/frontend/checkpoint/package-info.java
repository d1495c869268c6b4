/** The file that a search is saved to and resumed from. */
package org.copos.frontend.checkpoint;
