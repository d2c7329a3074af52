/**
 * The token filter's settings.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.analysis;

import org.jspecify.annotations.NullMarked;
