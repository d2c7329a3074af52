/**
 * Writes an index, and brings it up to date with its files.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.cli.indexing;

import org.jspecify.annotations.NullMarked;
