/**
 * Keeps a copy of a segment's text in format 2, in a folder beside the application's index. {@link
 * dev.substring.copy.Copies} is the way in.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.copy;

import org.jspecify.annotations.NullMarked;
