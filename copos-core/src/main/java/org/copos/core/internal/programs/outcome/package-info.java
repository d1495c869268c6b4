/** The stages of a solve, and what they hand back. */
package org.copos.core.internal.programs.outcome;
