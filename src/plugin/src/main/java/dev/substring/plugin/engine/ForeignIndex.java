package dev.substring.plugin.engine;

import dev.substring.plugin.field.Access;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.query.Refusal;
import dev.substring.plugin.shard.Shard;
import dev.substring.shared.base.FormatFields;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * An index that has {@code substring} fields but runs on another plugin's engine, such as a
 * replication follower. The fields have no terms there, so a query that reads terms would find
 * nothing. No host lets a plugin see every parsed query, so such queries are recognized by their
 * JSON and refused. The check errs on the side of refusing.
 *
 * @param fields the {@code substring} fields and their aliases
 * @param filters the JSON of each index alias's filter, by alias name
 */
public record ForeignIndex(String name, Set<String> fields, Map<String, String> filters) {
  /** Matches the end of a JSON key. The quote may be escaped, as it is in a role's template. */
  private static final String KEY_END = "\\\\*\"\\s*:\\s*";

  private static final Pattern QUERY_STRING = key("query_string", "");
  private static final Pattern SIMPLE_QUERY_STRING = key("simple_query_string", "");
  private static final Pattern ANALYZER = key("analyzer", "");
  private static final Pattern ANALYZED_WILDCARD = key("analyze_wildcard", "[\\\\\"]*true");
  private static final Pattern SLASH = key("query", "\\\\*\"(?:[^\"\\\\/]|\\\\[^/])*+\\\\?/");
  private static final Pattern TERM_READER = key("(?:common|span_multi|suggest)", "\\{");
  private static final Pattern MULTI_MATCH = key("multi_match", "");
  private static final Pattern STORED_TEMPLATE = key("template", "\\{[^}]*\"id\"");
  private static final Pattern ENCODED = key("wrapper", "\\{");

  private static Pattern key(String name, String valueStart) {
    return Pattern.compile("\"" + name + KEY_END + valueStart);
  }

  /** The {@code substring} fields of a mapping, and their aliases. */
  public static Set<String> fieldsOf(Map<String, ?> mapping) {
    Map<String, Map<?, ?>> all = new HashMap<>();
    addFields("", mapping, all);
    Set<String> found = new HashSet<>();
    all.forEach(
        (name, field) -> {
          Map<?, ?> target = "alias".equals(field.get("type")) ? all.get(field.get("path")) : field;
          if (target != null && IndexedValues.TYPE.equals(target.get("type"))) {
            found.add(name);
          }
        });
    return found;
  }

  private static void addFields(String path, Map<?, ?> mapping, Map<String, Map<?, ?>> all) {
    for (String key : Set.of("properties", "fields")) {
      if (mapping.get(key) instanceof Map<?, ?> children) {
        children.forEach(
            (name, child) -> {
              if (child instanceof Map<?, ?> field) {
                all.put(path + name, field);
                addFields(path + name + ".", field, all);
              }
            });
      }
    }
  }

  /**
   * Throws if the JSON may contain a query that reads the terms of a {@code substring} field.
   *
   * @param place where the JSON comes from, for the error message
   * @param regexpsReadTerms whether the host runs every {@code /regexp/} of a query string on terms
   */
  void check(String place, String json, boolean regexpsReadTerms) {
    String cause = null;
    if (has(QUERY_STRING, json) && has(ANALYZER, json)) {
      cause = "[query_string] with [analyzer]";
    } else if (has(QUERY_STRING, json) && regexpsReadTerms && has(SLASH, json)) {
      cause = "[query_string] with a /regexp/";
    } else if (has(SIMPLE_QUERY_STRING, json)
        && (has(ANALYZED_WILDCARD, json) || has(ANALYZER, json))) {
      cause = "[simple_query_string] with [analyze_wildcard] or [analyzer]";
    } else if (has(ANALYZER, json) && (namesAField(json) || has(MULTI_MATCH, json))) {
      cause = "[analyzer], whose synonyms would be looked for among them";
    } else if (has(TERM_READER, json) && namesAField(json)) {
      cause = "[common], [span_multi] or a suggester";
    } else if (has(ENCODED, json) || has(STORED_TEMPLATE, json)) {
      cause = "[wrapper] or a stored template, which could hold any query";
    } else if (json.contains(FormatFields.SUFFIX)) {
      cause = "the name of an internal field";
    }
    if (cause != null) {
      throw new IllegalArgumentException(
          "another plugin's engine runs the index ["
              + name
              + "], so its substring fields have no terms, and "
              + place
              + " cannot use "
              + cause
              + "; use a [term], [prefix], [wildcard] or [regexp] query there");
    }
  }

  /**
   * Checks all the queries that a request brings to this index.
   *
   * @param isNamed whether the request names an alias, and so gets its filter
   */
  public void checkRequest(
      String body, String roleQueries, Predicate<String> isNamed, boolean regexpsReadTerms) {
    check("a request", body, regexpsReadTerms);
    check("a role's query", roleQueries, regexpsReadTerms);
    filters.forEach(
        (alias, filter) -> {
          if (isNamed.test(alias)) {
            check("the filter of [" + alias + "]", filter, regexpsReadTerms);
          }
        });
  }

  /**
   * Returns a {@link Refusal} if the shard is between engines, and otherwise null. While a copy of
   * a shard takes over after a failure, the host reads it through a temporary engine that lacks the
   * fields' terms. The refusal fails the search, which the host then retries on another copy.
   */
  public static @Nullable Query betweenEngines(Shard shard, BooleanSupplier isForeign) {
    IndexSearcher searcher = shard.searcher();
    for (LeafReaderContext segment :
        searcher == null ? List.<LeafReaderContext>of() : searcher.getLeafContexts()) {
      LeafReader index = FilterLeafReader.unwrap(segment.reader());
      if (Access.showsTerms(segment.reader()) || isForeign.getAsBoolean()) {
        return null;
      }
      for (FieldInfo field : index.getFieldInfos()) {
        if (shard.isSubstringField(field.name)) {
          return new Refusal("this copy of the shard is taking over from another; try again");
        }
      }
    }
    return null;
  }

  private boolean namesAField(String json) {
    String plain = json.replace("\\", "");
    return fields.stream().anyMatch(field -> plain.contains('"' + field + '"'));
  }

  private static boolean has(Pattern pattern, String json) {
    return pattern.matcher(json).find();
  }
}
