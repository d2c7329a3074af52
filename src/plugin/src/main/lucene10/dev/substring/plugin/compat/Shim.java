package dev.substring.plugin.compat;

import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;

/** Calls that differ between Lucene 9 and 10; this is for 10. */
public final class Shim {
  private Shim() {}

  public static Query query(BooleanClause clause) {
    return clause.query();
  }

  public static BooleanClause.Occur occur(BooleanClause clause) {
    return clause.occur();
  }
}
