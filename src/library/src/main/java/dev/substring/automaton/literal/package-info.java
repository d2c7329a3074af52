/**
 * One literal or many, as an Aho-Corasick DFA.
 *
 * <p>State k of one literal's DFA means that its first k characters were just read. On a mismatch
 * it goes where the longest prefix that is also a suffix would go. Many literals share a trie and
 * fall back in the same way. States near the root have full rows, and deeper ones keep only their
 * children, so 200,000 words fit in memory.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.literal;

import org.jspecify.annotations.NullMarked;
