/**
 * Format 2 as a source: it finds the candidate pages, and the documents on them.
 *
 * <p>A search either decodes those pages or scans their codes: by Shift-Or for one literal of 3 to
 * 27 bytes, and else by a DFA. Some searches always decode: those for loose text or typos, folded
 * ones in scripts whose marks count or with accents ignored, those of a segment too small to be
 * compressed, and finding the hits of literals as whole words.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.format2;

import org.jspecify.annotations.NullMarked;
