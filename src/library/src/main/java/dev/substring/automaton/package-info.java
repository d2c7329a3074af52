/**
 * What all matchers share: a compiled {@link dev.substring.automaton.Program}, the {@link
 * dev.substring.automaton.Matcher} that runs it, and alphabets. Each family of matchers has a
 * package below this one.
 *
 * <p>All automata read UTF-8, but step by <i>symbols</i>: classes of code points that the pattern
 * cannot tell apart. Ignoring case or accents only changes which code points share a symbol.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton;

import org.jspecify.annotations.NullMarked;
