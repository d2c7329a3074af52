/**
 * Searches an index, and tells which of its files have changed since.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.cli.search;

import org.jspecify.annotations.NullMarked;
