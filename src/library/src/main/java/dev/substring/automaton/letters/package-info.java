/**
 * Reading text as letters, which loose text and typos both compare.
 *
 * <p>A gap becomes one letter, a ligature or {@code ß} two or three, and a soft hyphen none. Under
 * folding, the skip loop looks for a letter's usual spelling, and also stops at its other ones.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.automaton.letters;

import org.jspecify.annotations.NullMarked;
