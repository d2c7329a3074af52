/**
 * The adapter for Elasticsearch 8. What the plugin does is in {@link dev.substring.plugin}.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.elasticsearch;

import org.jspecify.annotations.NullMarked;
