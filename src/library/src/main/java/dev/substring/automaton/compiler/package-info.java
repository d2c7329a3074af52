/**
 * Checks a pattern, and picks the family of matchers that runs it.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.compiler;

import org.jspecify.annotations.NullMarked;
