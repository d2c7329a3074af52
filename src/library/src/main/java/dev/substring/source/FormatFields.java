package dev.substring.source;

import java.io.IOException;

/** What the Lucene fields of all index formats have in common. */
public final class FormatFields {
  /** Their names start with the substring field's own and this. */
  public static final String SUFFIX = "._substring";

  private FormatFields() {}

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
