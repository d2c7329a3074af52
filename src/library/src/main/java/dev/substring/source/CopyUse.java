package dev.substring.source;

import org.jspecify.annotations.Nullable;

/**
 * The result of asking a {@code SubstringIndex} for a segment's copy, for one search.
 *
 * @param segment the segment's name
 * @param source null if the segment is searched without a copy
 * @param whyNone why a document is not read from the copy
 */
public record CopyUse(
    String segment, @Nullable SegmentSource source, Damage damage, String whyNone) {
  public static CopyUse none(String segment, String why) {
    return new CopyUse(segment, null, Damage.NONE, why);
  }
}
