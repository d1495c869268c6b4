/**
 * States a problem as it is written on paper. Indices count from 0, no argument may be null, and misuse throws an
 * {@link org.copos.api.InvalidInputException}.
 */
package org.copos.model;
