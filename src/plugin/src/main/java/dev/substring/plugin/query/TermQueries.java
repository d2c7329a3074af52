package dev.substring.plugin.query;

import dev.substring.SubstringField;
import dev.substring.plugin.compat.Shim;
import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCache;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.RegExp;
import org.jspecify.annotations.Nullable;

/**
 * Replaces Lucene's own queries on the terms of a {@code substring} field, which has none. With
 * some options, the hosts' parsers make such queries without asking the field's type.
 */
@SuppressWarnings("ReferenceEquality") // A query that needs no change is returned as it is.
public final class TermQueries {
  private final Shard shard;
  private final IndexSearcher searcher;

  /** For the queries of one request. */
  public TermQueries(Shard shard, IndexSearcher searcher) {
    this.shard = shard;
    this.searcher = searcher;
  }

  /**
   * The query itself if it has no such part. If one is out of reach, the result is a query that
   * fails the request.
   */
  public Query translate(Query query) {
    try {
      return replace(query);
    } catch (IllegalArgumentException refused) {
      return new Refusal(String.valueOf(refused.getMessage()));
    }
  }

  /** A request's query, and its queries that have a {@code _name}. */
  public record Request(Query query, Map<String, Query> named) {}

  /**
   * Null if a request needs no change.
   *
   * @param filtered its query with the filters of an alias, a slice and nested documents, which a
   *     host drops when it is given a new query
   */
  public @Nullable Request translate(Request asked, Query filtered) {
    Query translated = translate(filtered);
    if (translated == filtered) {
      return null;
    }
    Map<String, Query> named = new HashMap<>(asked.named);
    named.replaceAll((name, query) -> translate(query));
    return new Request(new TranslatedRequest(translated, translate(asked.query)), named);
  }

  /**
   * Translates, from now on, every query that the searcher runs without scores: those of aliases,
   * aggregations and the like. The searcher hands each of them to its cache.
   */
  public void watchFilters() {
    if (!(searcher.getQueryCache() instanceof Watching)) {
      searcher.setQueryCache(new Watching(searcher.getQueryCache()));
    }
  }

  private Query replace(Query query) {
    Map<Query, String> found = find(query);
    if (found.isEmpty()) {
      return query;
    } else if (query instanceof BooleanQuery bool) {
      BooleanQuery.Builder builder = new BooleanQuery.Builder();
      for (BooleanClause clause : bool) {
        builder.add(replace(Shim.query(clause)), Shim.occur(clause));
      }
      return builder.setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch()).build();
    } else if (query instanceof DisjunctionMaxQuery best) {
      return new DisjunctionMaxQuery(
          best.getDisjuncts().stream().map(this::replace).toList(), best.getTieBreakerMultiplier());
    } else if (query instanceof BoostQuery boosted) {
      return new BoostQuery(replace(boosted.getQuery()), boosted.getBoost());
    } else if (query instanceof ConstantScoreQuery constant) {
      return new ConstantScoreQuery(replace(constant.getQuery()));
    }
    Query leaf = found.keySet().iterator().next();
    String field = found.values().iterator().next();
    Query translated = leaf == query || isRewriteOf(leaf, query) ? leaf(leaf, field) : null;
    if (translated == null) {
      throw new IllegalArgumentException(
          "this query looks for terms in the substring field ["
              + field
              + "], which has none, where the plugin cannot step in; use a [term], [prefix], [wildcard] or [regexp] query there");
    }
    return translated;
  }

  private boolean isRewriteOf(Query leaf, Query query) {
    try {
      return leaf instanceof MultiTermQuery && leaf.rewrite(searcher).equals(query);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable Query leaf(Query query, String field) {
    Shard.MappedField mapped = shard.isSubstringField(field) ? shard.field(field) : null;
    if (mapped == null) {
      return new MatchNoDocsQuery("the field [" + field + "] is internal");
    }
    StockQueries queries = new StockQueries(field, mapped.comparison(), shard, false);
    if (query instanceof TermQuery term) {
      return queries.term(term.getTerm().text(), false);
    } else if (query instanceof SynonymQuery synonyms) {
      return queries.terms(synonyms.getTerms().stream().map(Term::text).toList());
    } else if (query instanceof PrefixQuery prefix) {
      return queries.prefix(prefix.getPrefix().text(), false);
    } else if (query instanceof WildcardQuery wildcard) {
      return queries.wildcard(wildcard.getTerm().text(), false);
    } else if (query instanceof RegexpQuery regexp) {
      // Only a query string gets here, and it has these flags. Lucene has built it within its
      // limit.
      return queries.regexp(regexp.getRegexp().text(), RegExp.ALL, 0, Integer.MAX_VALUE);
    }
    return null;
  }

  /** The queries within one that read the terms of our fields, each with its field. */
  private Map<Query, String> find(Query query) {
    Map<Query, String> found = new LinkedHashMap<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String name) {
            return hasNoTerms(name);
          }

          @Override
          public void consumeTerms(Query leaf, Term... terms) {
            for (Term term : terms) {
              consumeTermsMatching(leaf, term.field(), null);
            }
          }

          @Override
          public void consumeTermsMatching(
              Query leaf, String name, @Nullable Supplier<ByteRunAutomaton> automaton) {
            if (hasNoTerms(name)) {
              found.put(leaf, name);
            }
          }

          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return this;
          }
        });
    return found;
  }

  private boolean hasNoTerms(String name) {
    return shard.isSubstringField(SubstringField.ownerOf(name).orElse(name));
  }

  private final class Watching implements QueryCache {
    private final @Nullable QueryCache cache;

    Watching(@Nullable QueryCache cache) {
      this.cache = cache;
    }

    @Override
    public Weight doCache(Weight weight, QueryCachingPolicy policy) {
      Query translated = replace(weight.getQuery());
      if (translated == weight.getQuery()) {
        return cache == null ? weight : cache.doCache(weight, policy);
      }
      try {
        return searcher.createWeight(searcher.rewrite(translated), ScoreMode.COMPLETE_NO_SCORES, 1);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
