/**
 * What all matchers share: a compiled {@link dev.substring.automaton.Program}, the {@link
 * dev.substring.automaton.Matcher} that runs it, and alphabets. Each family of matchers has a
 * package below this one.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton;

import org.jspecify.annotations.NullMarked;
