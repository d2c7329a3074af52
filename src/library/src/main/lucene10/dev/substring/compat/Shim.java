package dev.substring.compat;

import org.apache.lucene.index.LeafReader;

/** Calls that differ between Lucene 9 and 10; this is for 10. */
public final class Shim {
  private Shim() {}

  /** The major version of the Lucene that created a segment's index. */
  public static int createdVersionMajor(LeafReader reader) {
    return reader.getMetaData().createdVersionMajor();
  }
}
