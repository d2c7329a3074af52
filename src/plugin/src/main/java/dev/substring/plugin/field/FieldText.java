package dev.substring.plugin.field;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import dev.substring.plugin.shard.Shard;
import dev.substring.plugin.shard.StoredText;
import dev.substring.plugin.shard.ValueRules;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The sources from which a field's text is read.
 *
 * @param matching the fastest source that has every value, except the backlog's
 * @param ordered a source that has every value, with order and duplicates if any source keeps them
 * @param backlog null unless the text is in a {@code substring} sub-field
 */
public record FieldText(
    String field, TextSource matching, TextSource ordered, @Nullable Backlog backlog) {
  private static final Set<String> TEXT_TYPES = Set.of("text", "match_only_text");
  private static final Set<String> KEYWORD_TYPES = Set.of("keyword", "wildcard");

  /** The text of the documents that have a field of the type {@code substring}. */
  public static FieldText indexed(String field) {
    return indexed(field, field, null);
  }

  private static FieldText indexed(String field, String indexField, @Nullable Backlog backlog) {
    return new FieldText(
        field,
        new IndexedText(indexField, Access.SEARCH, null),
        new IndexedText(indexField, Access.SHOW, backlog),
        backlog);
  }

  public static boolean isSupported(Shard.MappedField field) {
    return field.type().equals(IndexedValues.TYPE)
        || isText(field)
        || KEYWORD_TYPES.contains(field.type());
  }

  private static boolean isText(Shard.MappedField field) {
    return TEXT_TYPES.contains(field.type());
  }

  /** Finds the text of a field of a supported type. Null if the text is not kept anywhere. */
  public static @Nullable FieldText find(Shard shard, Shard.MappedField field) throws IOException {
    String name = field.name();
    if (field.type().equals(IndexedValues.TYPE)) {
      String above = shard.parent(name);
      Shard.MappedField parent = above == null ? null : shard.field(above);
      if (parent == null || inAnySegment(shard, segment -> Access.isHidden(segment, name))) {
        return indexed(name);
      }
      return throughSubField(shard, name, parent, name);
    }
    String subField = subFieldFor(shard, field);
    return subField != null ? throughSubField(shard, name, field, subField) : scanned(shard, field);
  }

  /** A readable {@code substring} sub-field with exactly the field's values, or null. */
  private static @Nullable String subFieldFor(Shard shard, Shard.MappedField field)
      throws IOException {
    for (String name : shard.fieldsMatching(field.name() + ".*").stream().sorted().toList()) {
      if (shard.isSubstringField(name)
          && field.name().equals(shard.parent(name))
          && rules(shard, field).equals(shard.substringRules(name))
          && !inAnySegment(
              shard,
              segment ->
                  Access.hidesAnyOf(segment.reader(), field.name())
                      || Access.isHidden(segment, name))) {
        return name;
      }
    }
    return null;
  }

  private static FieldText throughSubField(
      Shard shard, String asked, Shard.MappedField parent, String subField) throws IOException {
    ValueRules rules = shard.substringRules(subField);
    Backlog.Finder text =
        () -> {
          boolean isAlike =
              (isText(parent) || KEYWORD_TYPES.contains(parent.type()))
                  && rules.equals(rules(shard, parent));
          FieldText own = isAlike ? scanned(shard, parent) : null;
          return own != null ? own.ordered : sourceText(shard, subField, rules);
        };
    return indexed(asked, subField, new Backlog(shard, parent.name(), subField, rules, text));
  }

  private static ValueRules rules(Shard shard, Shard.MappedField field) throws IOException {
    return ValueRules.of(isText(field) ? Map.of() : shard.mapping(field.name()));
  }

  private static @Nullable TextSource sourceText(Shard shard, String field, ValueRules rules)
      throws IOException {
    SourceText source = new SourceText(shard, field, rules);
    return source.isComplete() ? source : null;
  }

  private static @Nullable FieldText scanned(Shard shard, Shard.MappedField field)
      throws IOException {
    String name = field.name();
    Map<String, Object> mapping = isText(field) ? Map.of() : shard.mapping(name);
    // A normalizer changes stored values and doc values, so with a normalizer _source is preferred.
    boolean asGiven = Objects.toString(mapping.get("normalizer"), "default").equals("default");
    // The wildcard type of OpenSearch 2 says that it is stored, and never is.
    boolean isStored = field.stored() && !field.type().equals("wildcard");
    TextSource stored = isStored ? new StoredText(shard.sequentialReads()) : null;
    TextSource docValues =
        field.type().equals("keyword") && field.hasDocValues() ? TextSource.docValues() : null;
    TextSource ordered = stored != null ? stored : docValues;
    if (stored == null || !asGiven) {
      TextSource source = sourceText(shard, name, ValueRules.of(mapping));
      ordered = source != null ? source : ordered;
    }
    return ordered == null
        ? null
        : new FieldText(name, asGiven && docValues != null ? docValues : ordered, ordered, null);
  }

  private interface SegmentTest {
    boolean holds(LeafReaderContext segment) throws IOException;
  }

  private static boolean inAnySegment(Shard shard, SegmentTest test) throws IOException {
    IndexSearcher searcher = shard.searcher();
    for (LeafReaderContext segment :
        searcher == null ? List.<LeafReaderContext>of() : searcher.getLeafContexts()) {
      if (test.holds(segment)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the text has a substring index, in this field or in a sub-field. */
  public boolean isIndexed() {
    return matching instanceof IndexedText;
  }

  /** Whether the field itself has the type {@code substring}. */
  public boolean isSubstringField() {
    return matching instanceof IndexedText text && text.indexField().equals(field);
  }

  /** False if a segment has nothing to show, or security hides it. */
  public boolean isIn(LeafReaderContext segment) throws IOException {
    return !(ordered instanceof IndexedText text)
        || text.rest() != null
        || text.indexReader(segment) != null;
  }

  /** False if a segment lacks the index that {@link #matching} needs, or security hides it. */
  public boolean isSearchableIn(LeafReaderContext segment) throws IOException {
    return !(matching instanceof IndexedText text) || text.indexReader(segment) != null;
  }

  /** The query that gives a pattern's positions. */
  public SubstringQuery positions(SubstringPattern pattern) {
    return new SubstringQuery(field, pattern).withSource(ordered);
  }

  /** One document's values. */
  public List<String> values(LeafReaderContext segment, int doc) throws IOException {
    List<String> indexed =
        ordered instanceof IndexedText text
            ? Access.SHOW.open(segment, text.indexField()).get(doc)
            : List.of();
    TextSource.Values rest = indexed.isEmpty() ? ordered.open(segment, field) : null;
    return rest == null ? indexed : rest.get(doc);
  }
}
