package dev.substring.opensearch;

import java.util.List;
import java.util.Map;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/**
 * Declares the Lucene field that holds the grams. OpenSearch logs a warning at every flush for
 * postings that have no mapping. To a user the field is empty.
 */
final class GramsMapper extends FieldMapper {
  private static final String TYPE = "substring_grams";

  GramsMapper(String name) {
    super(name, new FieldType(), new Empty(name), MultiFields.empty(), CopyTo.empty());
  }

  @Override
  protected void parseCreateField(ParseContext context) {
    throw new IllegalArgumentException(
        "the field [" + name() + "] is internal and takes no values");
  }

  @Override
  protected void mergeOptions(FieldMapper other, List<String> conflicts) {}

  @Override
  protected String contentType() {
    return TYPE;
  }

  private static final class Empty extends MappedFieldType {
    Empty(String name) {
      super(name, false, false, false, TextSearchInfo.SIMPLE_MATCH_ONLY, Map.of());
    }

    @Override
    public String typeName() {
      return TYPE;
    }

    @Override
    public ValueFetcher valueFetcher(
        QueryShardContext context, SearchLookup lookup, String format) {
      return source -> List.of();
    }

    @Override
    public Query termQuery(Object value, QueryShardContext context) {
      return existsQuery(context);
    }

    @Override
    public Query prefixQuery(
        String value,
        MultiTermQuery.RewriteMethod method,
        boolean fold,
        QueryShardContext context) {
      return existsQuery(context);
    }

    @Override
    public Query normalizedWildcardQuery(
        String value, MultiTermQuery.RewriteMethod method, QueryShardContext context) {
      return existsQuery(context);
    }

    @Override
    public Query existsQuery(QueryShardContext context) {
      return new MatchNoDocsQuery("the field [" + name() + "] is internal");
    }
  }
}
