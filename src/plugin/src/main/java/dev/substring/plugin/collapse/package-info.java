/**
 * Collapses hits on a {@code substring} field.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.collapse;

import org.jspecify.annotations.NullMarked;
