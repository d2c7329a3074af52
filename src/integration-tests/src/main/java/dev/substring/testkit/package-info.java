/**
 * Starts real nodes for the REST tests and the benchmarks.
 *
 * <p>Internal: no part of any release.
 */
@NullMarked
package dev.substring.testkit;

import org.jspecify.annotations.NullMarked;
