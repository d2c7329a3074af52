/**
 * Patterns that combine: several searches of one text, whose matches count only near each other.
 *
 * <p>The part with the fewest candidate pages leads, and the others skip to each scope that it
 * finds.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.combine;

import org.jspecify.annotations.NullMarked;
