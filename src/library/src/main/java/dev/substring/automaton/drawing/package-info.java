/**
 * Prints automata as tables and as Graphviz graphs.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.drawing;

import org.jspecify.annotations.NullMarked;
