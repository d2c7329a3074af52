/**
 * The adapter for OpenSearch 2 and 3. What the plugin does is in {@link dev.substring.plugin}.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.opensearch;

import org.jspecify.annotations.NullMarked;
