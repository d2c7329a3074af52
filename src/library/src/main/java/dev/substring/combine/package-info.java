/**
 * Patterns that combine: several searches of one text, whose matches count only near each other.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.combine;

import org.jspecify.annotations.NullMarked;
