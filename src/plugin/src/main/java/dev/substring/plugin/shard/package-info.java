/**
 * One shard as one request sees it: the interfaces that a host's adapter implements.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.shard;

import org.jspecify.annotations.NullMarked;
