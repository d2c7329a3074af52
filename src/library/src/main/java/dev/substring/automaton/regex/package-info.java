/**
 * Regexes and wildcards, as an NFA whose DFA is built during the scan.
 *
 * <p>The forward DFA finds a match's end, and a reverse one its start. Alternatives that start
 * alike share their first states, so a step costs little more for a thousand patterns than for ten.
 * When the cache thrashes, the same step runs without it, which is NFA simulation.
 *
 * <p>Listing all matches could still be quadratic: for each {@code a}, {@code .*z|a} reads to the
 * end of the line before it settles for the {@code a}. So the threads that failed there are handed
 * to the next search as <i>doomed</i>. They occupy their NFA states, so new threads cannot, and
 * that search ends at once.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.regex;

import org.jspecify.annotations.NullMarked;
