package dev.substring.plugin.query;

import dev.substring.plugin.compat.Shim;
import dev.substring.plugin.shard.Shard;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
import org.apache.lucene.util.automaton.RegExp;
import org.jspecify.annotations.Nullable;

/**
 * Turns Lucene's own queries on the terms of a {@code substring} field into the plugin's. With some
 * options, the hosts' parsers make such queries without asking the field's type. Left as they are,
 * they give the right hits, but read every value and have no highlights.
 */
@SuppressWarnings("ReferenceEquality") // A query that needs no change is returned as it is.
public final class TermQueries {
  private final Shard shard;

  /** For the queries of one request. */
  public TermQueries(Shard shard) {
    this.shard = shard;
  }

  /** A request's query, and its queries that have a {@code _name}. */
  public record Request(Query query, Map<String, Query> named) {}

  /**
   * Translates a request's queries. Returns null if they need no change.
   *
   * @param filtered the request's query with the filters of an alias, a slice and nested documents,
   *     which a host drops when it is given a new query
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
   * Translates a query, descending into {@code bool}, {@code dis_max} and the like. Other queries
   * are unchanged.
   */
  public Query translate(Query query) {
    if (query instanceof BooleanQuery bool) {
      BooleanQuery.Builder builder = new BooleanQuery.Builder();
      boolean changed = false;
      for (BooleanClause clause : bool) {
        Query translated = translate(Shim.query(clause));
        changed |= translated != Shim.query(clause);
        builder.add(translated, Shim.occur(clause));
      }
      return changed
          ? builder.setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch()).build()
          : query;
    } else if (query instanceof DisjunctionMaxQuery best) {
      List<Query> given = List.copyOf(best.getDisjuncts());
      List<Query> translated = given.stream().map(this::translate).toList();
      return translated.equals(given)
          ? query
          : new DisjunctionMaxQuery(translated, best.getTieBreakerMultiplier());
    } else if (query instanceof BoostQuery boosted) {
      Query translated = translate(boosted.getQuery());
      return translated == boosted.getQuery()
          ? query
          : new BoostQuery(translated, boosted.getBoost());
    } else if (query instanceof ConstantScoreQuery constant) {
      Query translated = translate(constant.getQuery());
      return translated == constant.getQuery() ? query : new ConstantScoreQuery(translated);
    } else if (query instanceof TermQuery term) {
      return leaf(query, term.getTerm().field(), own -> own.term(term.getTerm().text(), false));
    } else if (query instanceof SynonymQuery synonyms && !synonyms.getTerms().isEmpty()) {
      List<Term> terms = synonyms.getTerms();
      return leaf(
          query, terms.get(0).field(), own -> own.terms(terms.stream().map(Term::text).toList()));
    } else if (query instanceof PrefixQuery prefix) {
      return leaf(query, prefix.getField(), own -> own.prefix(prefix.getPrefix().text(), false));
    } else if (query instanceof WildcardQuery wildcard) {
      return leaf(
          query, wildcard.getField(), own -> own.wildcard(wildcard.getTerm().text(), false));
    } else if (query instanceof RegexpQuery regexp) {
      // Only query_string makes a RegexpQuery. It uses these flags, and Lucene has already built
      // the query within its state limit.
      return leaf(
          query,
          regexp.getField(),
          own -> own.regexp(regexp.getRegexp().text(), RegExp.ALL, 0, Integer.MAX_VALUE));
    }
    return query;
  }

  private Query leaf(Query query, String field, Function<StockQueries, Query> translation) {
    Shard.MappedField mapped = shard.isSubstringField(field) ? shard.field(field) : null;
    try {
      return mapped == null
          ? query
          : translation.apply(StockQueries.ofTerms(field, mapped.comparison(), shard));
    } catch (IllegalArgumentException refused) {
      // The host would ignore what a listener throws.
      return new Refusal(String.valueOf(refused.getMessage()));
    }
  }
}
