/**
 * Format 2 on disk: a doc-values format that packs a segment's text into compressed pages, and
 * lists the pages of each gram. {@link dev.substring.format2.codec.PackedFormat} is the place to
 * start.
 *
 * <p>Lucene hands the format all of a segment's text at once, so short documents can share a page,
 * and no term goes through Lucene's tables. Grams are hashed to buckets, where a collision only
 * adds a candidate.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.format2.codec;

import org.jspecify.annotations.NullMarked;
