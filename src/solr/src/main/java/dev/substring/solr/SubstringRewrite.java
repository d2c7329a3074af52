package dev.substring.solr;

import dev.substring.InvalidPatternException;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQueryParser;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.solr.common.SolrException;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/** Turns the standard parsers' {@code *foo*} and {@code /regex/} into substring queries. */
final class SubstringRewrite extends Translation {
  private final SubstringTextField type;
  private final SchemaField field;

  SubstringRewrite(SubstringTextField type, SchemaField field) {
    this.type = type;
    this.field = field;
  }

  @Override
  Query translate(MultiTermQuery query) {
    try {
      SubstringPattern pattern = pattern(query);
      return pattern != null ? type.query(field, pattern) : query;
    } catch (InvalidPatternException bad) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, bad.getMessage(), bad);
    }
  }

  /** Null for a query on the field's words. */
  private @Nullable SubstringPattern pattern(MultiTermQuery query) {
    if (query instanceof RegexpQuery regexp) {
      return SubstringPattern.regex(AsTyped.unquoted(regexp.getRegexp().text()));
    } else if (query instanceof WildcardQuery wildcard) {
      String term = AsTyped.unquoted(wildcard.getTerm().text());
      return SubstringQueryParser.infix(field.indexed() ? term : "*" + term + "*");
    }
    return query instanceof PrefixQuery prefix && !field.indexed()
        ? SubstringPattern.literal(prefix.getPrefix().text())
        : null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringRewrite rewrite && field.equals(rewrite.field);
  }

  @Override
  public int hashCode() {
    return field.hashCode();
  }
}
