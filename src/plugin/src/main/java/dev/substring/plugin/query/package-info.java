/**
 * Builds Lucene queries for the {@code substring} query and for the hosts' own queries.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.query;

import org.jspecify.annotations.NullMarked;
