/**
 * The adapter between OpenSearch and {@code dev.substring.plugin}, which holds the plugin's logic.
 * Each version of the host has a module that compiles this package, and adds a class {@code
 * HostVersion} for what differs.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.opensearch;

import org.jspecify.annotations.NullMarked;
