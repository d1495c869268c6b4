/**
 * Values shared by every part of copos: matrices, cones, graphs, evidence, limits and progress.
 *
 * <p>Throughout copos, values are immutable and safe to share between threads, arrays are copied on the way in and
 * out, and nothing is null unless it is annotated so. Indices count from 0; messages for people count from 1.
 */
package org.copos.api;
