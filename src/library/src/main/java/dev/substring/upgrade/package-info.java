/**
 * Rewrites an index so that some of its fields are packed.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.upgrade;

import org.jspecify.annotations.NullMarked;
