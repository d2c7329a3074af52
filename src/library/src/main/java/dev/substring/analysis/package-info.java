/**
 * Runs patterns in a chain of analysis, and finds the terms of other queries in a hit.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.analysis;

import org.jspecify.annotations.NullMarked;
