package dev.substring.opensearch;

import dev.substring.plugin.query.SubstringRequest;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryShardContext;

/** The {@code substring} query. */
final class SubstringQueryBuilder extends AbstractQueryBuilder<SubstringQueryBuilder> {
  private final SubstringRequest request;

  SubstringQueryBuilder(SubstringRequest request) {
    this.request = request;
  }

  SubstringQueryBuilder(StreamInput in) throws IOException {
    super(in);
    request = SubstringRequest.parse((Map<?, ?>) in.readGenericValue());
  }

  static SubstringQueryBuilder parse(XContentParser parser) throws IOException {
    try {
      SubstringRequest request = SubstringRequest.parse(parser.map()).checked();
      return new SubstringQueryBuilder(request).boost(request.boost()).queryName(request.name());
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "{}", e.getMessage());
    }
  }

  @Override
  public String getWriteableName() {
    return SubstringRequest.NAME;
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeGenericValue(request.body());
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(SubstringRequest.NAME).startObject(request.field());
    builder.mapContents(request.options());
    printBoostAndQueryName(builder);
    builder.endObject().endObject();
  }

  @Override
  protected Query doToQuery(QueryShardContext context) throws IOException {
    return request.toQuery(new ContextShard(context));
  }

  @Override
  protected boolean doEquals(SubstringQueryBuilder other) {
    return request.body().equals(other.request.body());
  }

  @Override
  protected int doHashCode() {
    return request.body().hashCode();
  }
}
