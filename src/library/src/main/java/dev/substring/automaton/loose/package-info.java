/**
 * Literals as loose text.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.loose;

import org.jspecify.annotations.NullMarked;
