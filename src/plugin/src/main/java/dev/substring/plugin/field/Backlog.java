package dev.substring.plugin.field;

import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import dev.substring.plugin.shard.Shard;
import dev.substring.plugin.shard.ValueRules;
import dev.substring.shared.RelocatedSource;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have a field but not its {@code substring} sub-field, because they were
 * indexed before the sub-field was mapped. As a {@link TextSource}, it returns their text whatever
 * field name is asked for.
 */
public final class Backlog implements RelocatedSource {
  /**
   * The segments known to have no backlog, kept until they close. Each entry has the segment's
   * number of live documents at the time. A reader with more is older, and may still see a backlog
   * document that has since been deleted.
   */
  private static final Map<IndexReader.CacheKey, Map<SubField, Integer>> CLEARED =
      new ConcurrentHashMap<>();

  private record SubField(String name, ValueRules rules) {}

  /** Finds the source of the backlog documents' text. */
  interface Finder {
    /** Null if the text is not kept anywhere. */
    @Nullable TextSource find() throws IOException;
  }

  private final Shard shard;
  private final String parent;
  private final SubField subField;
  private final Finder finder;

  /** Found lazily, because most searches do not need it. */
  private @Nullable TextSource text;

  private boolean hasLooked;

  Backlog(Shard shard, String parent, String subField, ValueRules rules, Finder finder) {
    this.shard = shard;
    this.parent = parent;
    this.subField = new SubField(subField, rules);
    this.finder = finder;
  }

  private synchronized @Nullable TextSource text() throws IOException {
    if (!hasLooked) {
      text = finder.find();
      hasLooked = true;
    }
    return text;
  }

  @Override
  public String indexField() {
    return subField.name;
  }

  @Override
  public @Nullable LeafReader indexReader(LeafReaderContext segment) {
    return null;
  }

  @Override
  public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
    TextSource source = text();
    return source == null ? null : source.open(segment, parent);
  }

  /**
   * A query for the hits in the backlog, or null if the shard has none.
   *
   * @throws IllegalArgumentException if the shard has a backlog that cannot or may not be scanned
   */
  public @Nullable Query scan(SubstringQuery query) throws IOException {
    // A role's query is built without a searcher.
    IndexSearcher searcher = shard.searcher();
    if (searcher != null && isEmpty(searcher)) {
      return null;
    } else if (searcher != null && (text() == null || !shard.allowsExpensiveQueries())) {
      throw new IllegalArgumentException(
          "[substring] cannot search the documents that were indexed without ["
              + subField.name
              + (text() == null
                  ? "]: they keep their text nowhere; index them again"
                  : "]: they would be scanned, and [search.allow_expensive_queries] is false;"
                      + " fill the field with [_update_by_query]"));
    }
    return new BooleanQuery.Builder()
        .add(query.withSource(this), Occur.MUST)
        .add(suspects(), Occur.FILTER)
        .build();
  }

  /** The documents that lack the sub-field and may have the parent field. */
  private Query suspects() {
    Query withParent = shard.exists(parent);
    return new BooleanQuery.Builder()
        .add(withParent == null ? new MatchAllDocsQuery() : withParent, Occur.FILTER)
        .add(new FieldExistsQuery(subField.name), Occur.MUST_NOT)
        .build();
  }

  /**
   * Whether the shard has no backlog. It looks beneath security, so the answer holds for every
   * user.
   */
  private boolean isEmpty(IndexSearcher searcher) throws IOException {
    for (LeafReaderContext shown : searcher.getLeafContexts()) {
      LeafReader segment = FilterLeafReader.unwrap(shown.reader());
      IndexReader.CacheHelper core = segment.getCoreCacheHelper();
      Map<SubField, Integer> cleared = core == null ? new ConcurrentHashMap<>() : cleared(core);
      if (segment.numDocs() > cleared.getOrDefault(subField, 0)) {
        if (isIn(segment, Shard.cancellation(shown))) {
          return false;
        }
        cleared.merge(subField, segment.numDocs(), Math::max);
      }
    }
    return true;
  }

  private static Map<SubField, Integer> cleared(IndexReader.CacheHelper core) {
    return CLEARED.computeIfAbsent(
        core.getKey(),
        key -> {
          core.addClosedListener(CLEARED::remove);
          return new ConcurrentHashMap<>();
        });
  }

  private boolean isIn(LeafReader segment, Runnable cancellation) throws IOException {
    // A suspect's text must be read if it may lack the parent field too, or have only values over
    // ignore_above.
    boolean needsText = shard.exists(parent) == null || subField.rules.hasLimit();
    Values values = needsText ? open(segment.getContext(), parent) : null;
    if (needsText && values == null) {
      return false;
    }
    IndexSearcher searcher = new IndexSearcher(segment);
    searcher.setQueryCache(null);
    Scorer suspects =
        searcher
            .createWeight(searcher.rewrite(suspects()), ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(segment.getContext());
    DocIdSetIterator docs = suspects == null ? DocIdSetIterator.empty() : suspects.iterator();
    Bits live = segment.getLiveDocs();
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (live == null || live.get(docs.docID())) {
        cancellation.run();
        if (values == null || !values.get(docs.docID()).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }
}
