/**
 * Makes Lucene's queries of the {@code substring} query and the hosts' own.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.query;

import org.jspecify.annotations.NullMarked;
