package dev.substring.elasticsearch;

import dev.substring.plugin.FieldHighlighter;
import dev.substring.plugin.IndexedValues;
import dev.substring.plugin.Storage;
import dev.substring.plugin.ValueRules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.unit.Fuzziness;
import org.elasticsearch.index.fielddata.FieldDataContext;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.BlockSourceReader;
import org.elasticsearch.index.mapper.IgnoredFieldMapper;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.StringFieldType;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.lookup.Source;
import org.jspecify.annotations.Nullable;

/** The field type's methods whose signatures are Elasticsearch's own. */
final class HostFieldType extends SubstringFieldType {
  HostFieldType(
      String name, boolean indexed, Storage storage, ValueRules rules, Map<String, String> meta) {
    super(name, indexed, storage, rules, meta);
  }

  @Override
  public Query termsQuery(Collection<?> values, @Nullable SearchExecutionContext context) {
    return queries(context).terms(values);
  }

  @Override
  public Query wildcardQuery(
      String value, RewriteMethod method, boolean ignoreCase, SearchExecutionContext context) {
    // As on a keyword field, this drops the needless escapes, so that such letters ignore case too.
    String normalized =
        StringFieldType.normalizeWildcardPattern(name(), value, Lucene.KEYWORD_ANALYZER);
    return queries(context).wildcard(normalized, ignoreCase);
  }

  @Override
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      SearchExecutionContext context,
      RewriteMethod method) {
    return queries(context).fuzzy(value, fuzziness::asDistance, prefixLength, transpositions);
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(FieldDataContext context) {
    return fieldData();
  }

  /**
   * The host then collapses on the constant that {@link IndexedValues} is, and {@link Collapse}
   * replaces its result.
   */
  @Override
  public CollapseType collapseType() {
    return CollapseType.NUMERIC;
  }

  /**
   * To answer, every value would have to be read. Left alone, the host would say there are none.
   */
  @Override
  public TermsEnum getTerms(
      IndexReader reader, String prefix, boolean ignoreCase, @Nullable String after) {
    throw new IllegalArgumentException(
        "the substring field [" + name() + "] has no terms to list; use a [terms] aggregation");
  }

  /** ES|QL takes the field for a keyword, and would otherwise show nulls. */
  @Override
  public BlockLoader blockLoader(BlockLoaderContext context) {
    return new BlockSourceReader.BytesRefsBlockLoader(
        new SourceValueFetcher(context.sourcePaths(name()), rules.nullValue()) {
          @Override
          protected @Nullable String parseSourceValue(Object value) {
            return rules.apply(Objects.toString(value, null));
          }
        },
        BlockSourceReader.lookupMatchingAll());
  }

  @Override
  public String getDefaultHighlighter() {
    return FieldHighlighter.TYPE;
  }

  @Override
  public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
    IndexedValues.checkNoFormat(name(), format);

    ValueFetcher fromSource = sourceFetcher(context);
    return fromSource != null ? fromSource : new WithIgnored(context);
  }

  /** Gives the index's values, and from {@code _source} those that were too long for it. */
  private final class WithIgnored extends IndexFetcher {
    private final Term flag = new Term(IgnoredFieldMapper.NAME, name());

    /** Null if no document has ignored a value, so that {@code _source} need not be read. */
    private final @Nullable ValueFetcher given;

    WithIgnored(SearchExecutionContext context) {
      try {
        boolean needed =
            context.isSourceEnabled()
                && context.searcher() != null
                && context.getIndexReader().docFreq(flag) > 0;
        given = needed ? SourceValueFetcher.identity(name(), context, null) : null;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public List<Object> fetchValues(Source source, int doc, List<Object> ignored)
        throws IOException {
      List<Object> values = read(doc);
      PostingsEnum flagged =
          given == null ? null : segment().reader().postings(flag, PostingsEnum.NONE);
      if (given != null && flagged != null && flagged.advance(doc) == doc) {
        // The limit may have changed since, but each value that it kept out is longer than these.
        int longest = values.stream().mapToInt(value -> value.toString().length()).max().orElse(0);
        for (Object value : given.fetchValues(source, doc, new ArrayList<>())) {
          if (value.toString().length() > longest) {
            ignored.add(value);
          }
        }
      }
      return values;
    }

    @Override
    public StoredFieldsSpec storedFieldsSpec() {
      return given == null ? StoredFieldsSpec.NO_REQUIREMENTS : given.storedFieldsSpec();
    }
  }
}
