/**
 * Solving: {@link org.copos.core.Copos} takes a problem and {@link org.copos.core.Settings}, and returns a result.
 *
 * <p>Any number of solves may run at once. Bad input throws {@link org.copos.api.InvalidInputException}, work that no
 * oracle takes throws {@link org.copos.api.oracle.DeclinedException}, and a plugin's fault throws
 * {@link org.copos.core.PluginException}. A limit or an interrupt throws nothing: the result holds the best so far.
 */
package org.copos.core;
