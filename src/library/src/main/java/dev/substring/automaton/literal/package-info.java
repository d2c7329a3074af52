/**
 * One literal or many, as an Aho-Corasick DFA.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.literal;

import org.jspecify.annotations.NullMarked;
