/**
 * Reading text as letters, which loose text and typos both compare.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.letters;

import org.jspecify.annotations.NullMarked;
