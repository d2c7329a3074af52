/**
 * Adds highlights and lists of matches to hits.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.fetch;

import org.jspecify.annotations.NullMarked;
