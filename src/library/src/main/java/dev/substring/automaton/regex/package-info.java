/**
 * Regexes and wildcards, as an NFA whose DFA is built during the scan.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.regex;

import org.jspecify.annotations.NullMarked;
