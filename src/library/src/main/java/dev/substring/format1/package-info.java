/**
 * Format 1: grams as Lucene's postings, and each document's pages as stock doc values.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.format1;

import org.jspecify.annotations.NullMarked;
