package dev.substring.source;

import org.jspecify.annotations.Nullable;

/**
 * What one search has of a segment's copy in a {@code SubstringIndex}.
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
