/**
 * Everything that the command does but for the terminal. A {@link org.copos.frontend.Question} about an input gives an
 * {@link org.copos.frontend.Answer}, whose JSON a {@link org.copos.frontend.Confirmation} checks.
 */
package org.copos.frontend;
