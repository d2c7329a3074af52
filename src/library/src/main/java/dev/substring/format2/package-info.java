/**
 * Format 2 as a source: it finds the candidate pages, and the documents on them.
 *
 * <p>A search either decodes those pages or scans their codes: by Shift-Or for one literal of 3 to
 * 27 bytes, and otherwise by a DFA. A search always decodes for loose text or typos, for folded
 * text in a script whose marks count or with accents ignored, in a segment too small to be
 * compressed, and when it finds the hits of literals as whole words.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.format2;

import org.jspecify.annotations.NullMarked;
