/** The reformulations that make units and spelling irrelevant. */
package org.copos.core.internal.programs.presolve;
