/**
 * What differs between Lucene 9 and 10.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.compat;

import org.jspecify.annotations.NullMarked;
