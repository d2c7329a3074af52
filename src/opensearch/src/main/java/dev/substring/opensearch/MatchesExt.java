package dev.substring.opensearch;

import dev.substring.plugin.fetch.MatchLister;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.search.SearchExtBuilder;

/** The search extension {@code substring_matches}. */
final class MatchesExt extends SearchExtBuilder {
  final int limit;

  private MatchesExt(int limit) {
    this.limit = limit;
  }

  MatchesExt(StreamInput in) throws IOException {
    this(in.readVInt());
  }

  static MatchesExt parse(XContentParser parser) throws IOException {
    if (parser.currentToken() != XContentParser.Token.START_OBJECT) {
      throw new IllegalArgumentException("[" + MatchLister.NAME + "] must be an object");
    }
    return new MatchesExt(MatchLister.parseLimit(parser.map()));
  }

  @Override
  public String getWriteableName() {
    return MatchLister.NAME;
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeVInt(limit);
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
    return builder.startObject(MatchLister.NAME).field("limit", limit).endObject();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MatchesExt ext && limit == ext.limit;
  }

  @Override
  public int hashCode() {
    return limit;
  }
}
