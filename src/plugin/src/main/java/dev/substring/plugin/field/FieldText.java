package dev.substring.plugin.field;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import dev.substring.plugin.shard.Shard;
import dev.substring.plugin.shard.StoredText;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Where a field's text is.
 *
 * @param matching the fastest source that has every value
 * @param ordered a source that also keeps their order and duplicates, if there is one
 */
public record FieldText(String field, TextSource matching, TextSource ordered) {
  private static final Set<String> TEXT_TYPES = Set.of("text", "match_only_text");
  private static final Set<String> KEYWORD_TYPES = Set.of("keyword", "wildcard");

  /** The text of a field of the type {@code substring}. */
  public static FieldText indexed(String field) {
    return new FieldText(field, TextSource.substringField(), TextSource.substringField());
  }

  public static boolean isSupported(Shard.MappedField field) {
    return field.type().equals(IndexedValues.TYPE)
        || TEXT_TYPES.contains(field.type())
        || KEYWORD_TYPES.contains(field.type());
  }

  /** Null if a field of a supported type keeps its text nowhere. */
  public static @Nullable FieldText find(Shard shard, Shard.MappedField field) throws IOException {
    String name = field.name();
    if (field.type().equals(IndexedValues.TYPE)) {
      if (!IndexedValues.isIndexHidden(shard, name)) {
        return indexed(name);
      }
      // Its values may come from other fields, which are then missing from _source if hidden too.
      if (!field.stored()
          && !shard.sourcePaths(name).stream().allMatch(path -> isShown(shard, path))) {
        return null;
      }
    }
    Map<String, Object> mapping =
        TEXT_TYPES.contains(field.type()) ? Map.of() : shard.mapping(name);
    // A normalizer changes what is stored and what is in doc values, so those come last then.
    // A substring field's does not.
    boolean asGiven =
        field.type().equals(IndexedValues.TYPE)
            || Objects.toString(mapping.get("normalizer"), "default").equals("default");
    // The wildcard type of OpenSearch 2 says that it is stored, and never is.
    boolean isStored = field.stored() && !field.type().equals("wildcard");
    TextSource stored = isStored ? new StoredText(shard.sequentialReads()) : null;
    TextSource docValues =
        field.type().equals("keyword") && field.hasDocValues() ? TextSource.docValues() : null;
    TextSource ordered = stored != null ? stored : docValues;
    if (stored == null || !asGiven) {
      SourceText source = new SourceText(shard, name, ValueRules.of(mapping));
      ordered = source.isComplete() ? source : ordered;
    }
    return ordered == null
        ? null
        : new FieldText(name, asGiven && docValues != null ? docValues : ordered, ordered);
  }

  private static boolean isShown(Shard shard, String field) {
    IndexSearcher searcher = shard.searcher();
    return searcher != null
        && searcher.getIndexReader().leaves().stream()
            .anyMatch(segment -> segment.reader().getFieldInfos().fieldInfo(field) != null);
  }

  public boolean isIndexed() {
    return matching.equals(TextSource.substringField());
  }

  /** False if a segment has nothing to search, or field-level security hides it. */
  public boolean isIn(LeafReaderContext segment) {
    return !isIndexed() || IndexedValues.isVisible(segment, field);
  }

  /** The query that gives a pattern's positions. */
  public SubstringQuery positions(SubstringPattern pattern) {
    return new SubstringQuery(field, pattern).withSource(ordered);
  }

  /** One document's values. */
  public List<String> values(LeafReaderContext segment, int doc) throws IOException {
    TextSource.Values values = isIn(segment) ? ordered.open(segment, field) : null;
    return values == null ? List.of() : values.get(doc);
  }
}
