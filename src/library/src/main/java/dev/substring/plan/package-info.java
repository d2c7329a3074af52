/**
 * Turns what every match must contain into the grams to look up. It reads no index itself.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.plan;

import org.jspecify.annotations.NullMarked;
