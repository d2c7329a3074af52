/**
 * Searches a segment through its sources: Lucene's weight and scorers, ranking, and cancelling.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.search;

import org.jspecify.annotations.NullMarked;
