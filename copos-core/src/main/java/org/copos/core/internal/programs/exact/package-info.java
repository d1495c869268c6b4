/** Rounds the solution of a program to fractions, and proves a bracket for its optimum. */
package org.copos.core.internal.programs.exact;
