/**
 * The rules of proof, numbered as the lemmas of docs/proof.md. Everything that copos calls proved about copositivity
 * has passed through here, from a file or straight from the search.
 *
 * <p>No argument is trusted. A rule that does not apply returns false and changes nothing, and a step that makes no
 * sense throws {@link java.lang.IllegalArgumentException}. Long work ends with {@link
 * java.util.concurrent.CancellationException} when the stop signal is raised. Overflow gives NaN or infinity, so each
 * test in floating point is written to fail on those.
 */
package org.copos.check.rules;
