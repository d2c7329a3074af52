package dev.substring.plugin.fetch;

import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** What the plugin adds to the hits of one request: highlights, and lists of matches. */
public final class HitAdditions {
  private final List<FieldHighlighter> highlighters;
  private final @Nullable MatchLister lister;

  /** If {@code limit} is empty, no matches are listed. */
  public HitAdditions(
      Shard shard,
      IndexSearcher searcher,
      Query query,
      Map<String, Query> named,
      List<HighlightRequest> highlights,
      OptionalInt limit)
      throws IOException {
    highlighters = FieldHighlighter.of(shard, searcher, highlights);
    lister =
        limit.isEmpty() ? null : new MatchLister(shard, searcher, query, named, limit.getAsInt());
  }

  /**
   * A hit's fragments by field, which replace the host's.
   *
   * @param highlighted the fields for which the host has made fragments
   */
  public Map<String, List<String>> highlights(
      LeafReaderContext segment, int doc, Set<String> highlighted) throws IOException {
    Map<String, List<String>> fields = new HashMap<>();
    for (FieldHighlighter highlighter : highlighters) {
      List<String> fragments = highlighter.fragments(segment, doc, highlighted);
      if (!fragments.isEmpty()) {
        fields.put(highlighter.name(), fragments);
      }
    }
    return fields;
  }

  /** What to add to a hit's fields. */
  public Map<String, List<Object>> fields(LeafReaderContext segment, int doc) throws IOException {
    return lister == null ? Map.of() : lister.fields(segment, doc);
  }
}
