/**
 * Literals with typos, as a Levenshtein automaton.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.typo;

import org.jspecify.annotations.NullMarked;
