package dev.substring.opensearch;

import dev.substring.plugin.query.MatchedTexts;
import dev.substring.plugin.query.TermsRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.XContentFactory;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.script.AggregationScript;
import org.opensearch.script.Script;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.bucket.terms.TermsAggregationBuilder;
import org.opensearch.search.aggregations.support.FieldContext;
import org.opensearch.search.aggregations.support.ValuesSourceConfig;

/**
 * The aggregation {@code substring_terms}: the host's {@code terms}, on the texts that a pattern
 * matches.
 */
final class SubstringTermsBuilder extends TermsAggregationBuilder {
  private final TermsRequest request;

  private SubstringTermsBuilder(String name, TermsRequest request) {
    super(name);
    this.request = request;
  }

  private SubstringTermsBuilder(
      SubstringTermsBuilder original, AggregatorFactories.Builder inner, Map<String, Object> meta) {
    super(original, inner, meta);
    request = original.request;
  }

  SubstringTermsBuilder(StreamInput in) throws IOException {
    super(in);
    request = new TermsRequest((Map<?, ?>) in.readGenericValue());
  }

  static SubstringTermsBuilder parse(XContentParser parser, String name) throws IOException {
    TermsRequest request;
    try {
      request = new TermsRequest(parser.mapOrdered()).checked();
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "{}", e.getMessage());
    }
    SubstringTermsBuilder builder = new SubstringTermsBuilder(name, request);
    try (XContentParser rest =
        ContextShard.parser(
            BytesReference.bytes(XContentFactory.jsonBuilder().map(request.forTerms())))) {
      PARSER.parse(rest, builder, name);
    }
    return builder;
  }

  @Override
  public String getType() {
    return TermsRequest.NAME;
  }

  /**
   * Names a field that the index lacks, so that the host takes no shortcut through terms or trees.
   */
  @Override
  protected ValuesSourceConfig resolveConfig(QueryShardContext context) {
    Query query;
    try {
      query = new SubstringQueryBuilder(request.query).toQuery(context);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    MappedFieldType type = new KeywordFieldMapper.KeywordFieldType("_" + TermsRequest.NAME);
    SubstringFieldData data =
        new SubstringFieldData(
            type.name(), MatchedTexts.of(request, query), context.bigArrays().breakerService());
    Script script = script();
    return new ValuesSourceConfig(
        data.getValuesSourceType(),
        new FieldContext(type.name(), data, type),
        false,
        script == null
            ? null
            : context
                .compile(script, AggregationScript.CONTEXT)
                .newFactory(script.getParams(), context.lookup()),
        userValueTypeHint(),
        missing(),
        timeZone(),
        type.docValueFormat(format(), timeZone()),
        context::nowInMillis);
  }

  @Override
  protected AggregationBuilder shallowCopy(
      AggregatorFactories.Builder inner, Map<String, Object> meta) {
    return new SubstringTermsBuilder(this, inner, meta);
  }

  @Override
  protected void innerWriteTo(StreamOutput out) throws IOException {
    super.innerWriteTo(out);
    out.writeGenericValue(request.body());
  }

  @Override
  protected XContentBuilder doXContentBody(XContentBuilder builder, Params params)
      throws IOException {
    return super.doXContentBody(builder, params).mapContents(request.options());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other)
        && other instanceof SubstringTermsBuilder builder
        && request.equals(builder.request);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), request);
  }
}
