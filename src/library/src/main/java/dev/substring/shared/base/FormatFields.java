package dev.substring.shared.base;

import java.io.IOException;
import java.util.Optional;

/** What the Lucene fields of all index formats have in common. */
public final class FormatFields {
  /** The name of each such Lucene field starts with the substring field's name and this suffix. */
  public static final String SUFFIX = "._substring";

  private FormatFields() {}

  /** The substring field that a Lucene field is a part of, if any. */
  public static Optional<String> ownerOf(String luceneField) {
    int at = luceneField.lastIndexOf(SUFFIX);
    return at >= 0 && luceneField.substring(at + SUFFIX.length()).matches("(\\.v?[0-9]+)?")
        ? Optional.of(luceneField.substring(0, at))
        : Optional.empty();
  }

  public static IOException tooNew(String field, int version, int known) {
    return new IOException(
        "the field \""
            + field
            + "\" is in substring format version "
            + version
            + ", but this release reads version "
            + known
            + "; use a later release");
  }
}
