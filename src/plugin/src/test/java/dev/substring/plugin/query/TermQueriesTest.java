package dev.substring.plugin.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.junit.jupiter.api.Test;

/** Lucene's own term queries, where a host has made them for a substring field. */
class TermQueriesTest {
  private static List<Query> queries(String field) {
    Query prefix = new PrefixQuery(new Term(field, "Hel"));
    Query regexp = new RegexpQuery(new Term(field, ".*o"));
    return List.of(
        prefix,
        new TermQuery(new Term(field, "Help")),
        new BoostQuery(new WildcardQuery(new Term(field, "*ell*")), 2),
        new SynonymQuery.Builder(field)
            .addTerm(new Term(field, "Help"))
            .addTerm(new Term(field, "Jello"))
            .build(),
        new ConstantScoreQuery(new DisjunctionMaxQuery(List.of(prefix, regexp), 0)),
        new BooleanQuery.Builder()
            .add(prefix, BooleanClause.Occur.MUST)
            .add(regexp, BooleanClause.Occur.MUST_NOT)
            .build());
  }

  private static FakeShard shard() throws IOException {
    return FakeShard.of(List.of("Hello", "Help", "Jello", "other"));
  }

  @Test
  void translatedTheyFindWhatTheyFindOnAKeywordField() throws IOException {
    FakeShard shard = shard();
    TermQueries translator = new TermQueries(shard);
    for (int i = 0; i < queries("k").size(); i++) {
      Query keyword = queries("k").get(i);
      assertSame(keyword, translator.translate(keyword));
      assertEquals(shard.hits(keyword), shard.hits(translator.translate(queries("s").get(i))));
    }
  }
}
