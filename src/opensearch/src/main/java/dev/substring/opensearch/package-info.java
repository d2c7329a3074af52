/**
 * The adapter between OpenSearch and {@code dev.substring.plugin}, which holds the plugin's logic.
 * Each version of the host has a source folder that adds to this package a class {@code
 * HostVersion} for what differs.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.opensearch;

import org.jspecify.annotations.NullMarked;
