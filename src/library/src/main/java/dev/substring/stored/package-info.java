/**
 * The source for documents with no substring field: stored values, doc values or an application's
 * own text, all scanned whole.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.stored;

import org.jspecify.annotations.NullMarked;
