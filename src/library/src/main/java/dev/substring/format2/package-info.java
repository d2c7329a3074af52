/**
 * Format 2 as a source: it finds the candidate pages, and the documents on them.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.format2;

import org.jspecify.annotations.NullMarked;
