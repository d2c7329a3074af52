package dev.substring.plugin.shard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** One shard as one request sees it. A host's adapter implements it. */
public interface Shard {
  /**
   * A mapped field.
   *
   * @param name its full name; for an alias, that of its target
   * @param comparison exact, unless it is a {@code substring} field with options
   */
  record MappedField(
      String name, String type, boolean stored, boolean hasDocValues, Comparison comparison) {}

  /**
   * A nested object, each instance of which is a Lucene document.
   *
   * @param term a term that only those documents have
   */
  record Nested(String path, Term term, boolean inParent, boolean inRoot) {}

  /** The {@code _source} of the documents of a segment, on one thread. */
  interface Sources {
    /** Null if the document has none. */
    @Nullable SourceTokens open(int doc) throws IOException;
  }

  /** The request's memory budget on this shard. */
  RequestBudget budget();

  /** The request's searcher. Null where a query is only parsed. */
  @Nullable IndexSearcher searcher();

  /** The setting {@code search.allow_expensive_queries}. */
  boolean allowsExpensiveQueries();

  /** Null if the field is not mapped. */
  @Nullable MappedField field(String name);

  /** Whether a Lucene field, which need not be mapped, is one of the type {@code substring}. */
  boolean isSubstringField(String luceneField);

  /** The rules of a {@code substring} field. This is cheaper than reading its {@link #mapping}. */
  ValueRules substringRules(String field);

  /** The field that this one is a sub-field of, or null if there is none. */
  @Nullable String parent(String field);

  /** The host's query for the documents that have a field, or null if it has none that works. */
  @Nullable Query exists(String field);

  /** The mapped fields that a name, which may hold {@code *}, stands for. */
  Collection<String> fieldsMatching(String pattern);

  /** The parameters of a field, or of {@code _source}, with their defaults. */
  Map<String, Object> mapping(String field) throws IOException;

  /**
   * Where in {@code _source} a field's values come from, given multi-fields and {@code copy_to}.
   */
  Set<String> sourcePaths(String field);

  /** Null unless the object at this very path is nested. */
  @Nullable Nested nested(String path);

  /** The analyzer with which the fields were indexed. */
  Analyzer indexAnalyzer();

  /** Whether {@code _source} is kept, or can be rebuilt. */
  boolean hasSource();

  /** Opens the {@code _source} of a segment. */
  Sources sources(LeafReaderContext segment) throws IOException;

  /** The host's fast way through stored fields. It holds nothing of the request. */
  StoredText.Sequential sequentialReads();

  /**
   * A check that throws if the search is cancelled. It makes a terms iterator, because the hosts'
   * readers test for cancellation at that point.
   */
  static Runnable cancellation(LeafReaderContext segment) throws IOException {
    Terms ids = segment.reader().terms("_id");
    return () -> {
      try {
        if (ids != null) {
          ids.iterator();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** The nested objects that hold a field, innermost first. */
  default List<Nested> nestedAround(String field) {
    List<Nested> around = new ArrayList<>();
    for (String path : Paths.above(field)) {
      Nested nested = nested(path);
      if (nested != null) {
        around.add(nested);
      }
    }
    return around;
  }
}
