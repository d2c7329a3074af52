package dev.substring.plugin.field;

import dev.substring.TextSource;
import dev.substring.plugin.shard.Paths;
import dev.substring.plugin.shard.Shard;
import dev.substring.plugin.shard.SourceTokens;
import dev.substring.plugin.shard.ValueRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * A field's text in {@code _source}. It holds the request, so its results are never cached.
 *
 * <p>Only a root document has a {@code _source}. Its nested documents stand directly before it, and
 * the nested documents of one path are in the order of their objects in the source.
 */
public final class SourceText implements TextSource {
  /** In both hosts, root documents have this doc-values field and nested ones do not. */
  public static final String ROOT_FIELD = "_primary_term";

  private final Shard shard;
  private final Set<String> paths;
  private final ValueRules rules;

  /** The nested objects whose documents have the field. */
  private final List<Shard.Nested> scopes = new ArrayList<>();

  private final boolean inRoot;

  SourceText(Shard shard, String field, ValueRules rules) {
    this.shard = shard;
    this.paths = shard.sourcePaths(field);
    this.rules = rules;
    boolean included = true;
    boolean root = false;
    for (Shard.Nested nested : shard.nestedAround(field)) {
      if (included) {
        scopes.add(nested);
        root |= nested.inRoot();
        included = nested.inParent();
      }
    }
    this.inRoot = root || included;
  }

  /** Whether {@code _source} is there, and its filters leave all of the field's text in place. */
  boolean isComplete() throws IOException {
    if (!shard.hasSource()) {
      return false;
    }
    Map<String, Object> mapping = shard.mapping("_source");
    List<String> includes = patterns(mapping.get("includes"));
    List<String> excludes = patterns(mapping.get("excludes"));
    for (String path : paths) {
      if (excludes.stream().anyMatch(pattern -> Paths.covers(pattern, path))
          || !isIncluded(includes, path)) {
        return false;
      }
    }
    // A _source filter drops the objects that it leaves empty, and the remaining objects could then
    // not be paired with their nested documents.
    for (Shard.Nested scope : scopes) {
      if (!isIncluded(includes, scope.path())
          || excludes.stream().anyMatch(pattern -> mayReachInto(pattern, scope.path()))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isIncluded(List<String> includes, String path) {
    return includes.isEmpty() || includes.stream().anyMatch(pattern -> Paths.covers(pattern, path));
  }

  private static boolean mayReachInto(String pattern, String object) {
    int star = pattern.indexOf('*');
    return Paths.isWithin(pattern, object)
        || (star >= 0 && object.startsWith(pattern.substring(0, star)));
  }

  private static List<String> patterns(@Nullable Object list) {
    return list instanceof List<?> items ? items.stream().map(String::valueOf).toList() : List.of();
  }

  @Override
  public Values open(LeafReaderContext segment, String field) throws IOException {
    return new Reader(segment);
  }

  private static boolean has(DocIdSetIterator docs, int doc) throws IOException {
    return (docs.docID() < doc ? docs.advance(doc) : docs.docID()) == doc;
  }

  private final class Reader implements Values {
    private final Shard.Sources sources;
    private final @Nullable Bits live;
    private final DocIdSetIterator roots;
    private final Map<String, DocIdSetIterator> nestedDocs = new HashMap<>();

    /** The values of the nested documents that are still to come before the current root. */
    private final Map<Integer, List<String>> ahead = new HashMap<>();

    Reader(LeafReaderContext segment) throws IOException {
      LeafReader reader = segment.reader();
      sources = shard.sources(segment);
      live = reader.getLiveDocs();
      DocIdSetIterator marked = reader.getNumericDocValues(ROOT_FIELD);
      roots = marked == null ? DocIdSetIterator.all(reader.maxDoc()) : marked;
      for (Shard.Nested scope : scopes) {
        PostingsEnum docs = reader.postings(scope.term(), PostingsEnum.NONE);
        if (docs != null) {
          nestedDocs.put(scope.path(), docs);
        }
      }
    }

    @Override
    public List<String> get(int doc) throws IOException {
      if (live != null && !live.get(doc)) {
        return List.of();
      }
      int lastRoot = roots.docID();
      if (has(roots, doc)) {
        return inRoot ? read(doc, "").get(0) : List.of();
      }
      if (roots.docID() != lastRoot) {
        readNested(doc, roots.docID());
      }
      return ahead.getOrDefault(doc, List.of());
    }

    /**
     * Pairs nested documents with their objects in {@code _source}, counting from the end, because
     * the documents before {@code first} were skipped.
     */
    private void readNested(int first, int root) throws IOException {
      ahead.clear();
      for (Map.Entry<String, DocIdSetIterator> scope : nestedDocs.entrySet()) {
        DocIdSetIterator docs = scope.getValue();
        List<Integer> found = new ArrayList<>();
        int doc = docs.docID() < first ? docs.advance(first) : docs.docID();
        for (; doc < root; doc = docs.nextDoc()) {
          found.add(doc);
        }
        List<List<String>> objects = found.isEmpty() ? List.of() : read(root, scope.getKey());
        int passed = objects.size() - found.size();
        if (passed < 0) {
          throw new IllegalStateException(
              "a _source lacks some of its nested [" + scope.getKey() + "] objects");
        }
        for (int i = 0; i < found.size(); i++) {
          ahead.put(found.get(i), objects.get(passed + i));
        }
      }
    }

    private List<List<String>> read(int root, String scope) throws IOException {
      try (SourceTokens tokens = sources.open(root)) {
        if (tokens == null) {
          throw new IllegalArgumentException(
              "a document has no _source to read " + paths + " from");
        }
        return SourceWalk.values(tokens, paths, scope, rules);
      }
    }
  }
}
