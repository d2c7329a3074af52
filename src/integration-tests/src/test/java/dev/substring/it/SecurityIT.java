package dev.substring.it;

import static dev.substring.it.Rest.ELASTICSEARCH;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import dev.substring.it.Rest.Reply;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Users whose roles hide fields or documents, on a {@code substring} field beside a {@code
 * keyword}. If a release's plugin is given, that writes some of the indices, and the nodes are then
 * upgraded.
 */
class SecurityIT {
  private static final String KEYWORD = "secret-keyword";
  private static final String FOREIGN = "secret-foreign";
  private static final String RELEASED_ZIP = System.getProperty("released.zip");
  private static final String FIELDS =
      "{properties: {body: {type: TYPE, store: true}, title: {type: text, fields: {sub: {type: TYPE}}}}}";

  private static final List<String> DOCUMENTS =
      List.of(
          "{body: 'secret plan 4111', title: 'secret plan 4111', n: 1}",
          "{body: 'open day', title: 'open day', n: 1}");

  /** Each finds the first document, for a user who may see it. */
  private static final List<String> QUERIES =
      Stream.concat(
              Security.EXCLUDED.values().stream().sorted(),
              Stream.of(
                  "{terms: {body: ['secret plan 4111']}}",
                  "{query_string: {query: 'body:*4111*'}}"))
          .toList();

  /** By how the field got there. */
  static List<String> indices() {
    List<String> indices =
        new ArrayList<>(List.of("created", "format1", "dynamic", "added", "replicated"));
    if (RELEASED_ZIP != null) {
      indices.addAll(List.of("released1", "released2"));
    }
    return indices.stream().map(name -> "secret-" + name).toList();
  }

  @BeforeAll
  static void indexSecrets() throws Exception {
    assumeTrue(Security.isOn(), "this OpenSearch has no security plugin");
    String fields = FIELDS.replace("TYPE", "substring");
    if (RELEASED_ZIP != null) {
      createIndex("secret-released1", fields);
      createIndex("secret-released2", "'index.substring.codec': true, ", fields);
      index("secret-released1", DOCUMENTS);
      index("secret-released2", DOCUMENTS);
      ok("POST secret*/_flush", null);
      Rest.CLUSTER.upgrade(Rest.HOST_ZIP, Path.of(System.getProperty("plugin.zip")));
      Rest.awaitGreen("secret*");
    }
    createIndex(KEYWORD, FIELDS.replace("TYPE", "keyword"));
    createIndex(FOREIGN, fields);
    createIndex("secret-created", fields);
    createIndex("secret-format1", "'index.substring.codec': false, ", fields);
    createIndex(
        "secret-dynamic",
        """
        {dynamic_templates: [{a: {match: body, mapping: {type: substring}}},
          {b: {match: title, mapping: {type: text, fields: {sub: {type: substring}}}}}]}
        """);
    createIndex("secret-added", "{}");
    ok("PUT secret-added/_mapping", json(fields));
    Rest.createReplicated(
        "secret-replicated", 1, ELASTICSEARCH ? "" : "'replication.type': SEGMENT, ", fields);
    for (String index : Stream.concat(indices().stream(), Stream.of(KEYWORD, FOREIGN)).toList()) {
      if (!index.contains("released")) {
        index(index, DOCUMENTS);
      }
    }
    // With segment replication, a replica follows a refresh by a moment.
    for (String node : List.of("node0", "node1")) {
      String copy = "secret-replicated/_search?preference=_only_nodes:" + node;
      for (int wait = 0; wait < 300 && hits(as("everything", copy, "{}")).size() < 2; wait++) {
        Thread.sleep(100);
      }
    }
  }

  @AfterAll
  static void deleteSecrets() {
    ok("DELETE secret*", null);
  }

  private static Reply as(String user, String path, String body) {
    return Rest.begin(
            (body == null ? "GET " : "POST ") + path,
            body == null ? null : json(body),
            Security.headers(user))
        .join();
  }

  private static List<String> hits(Reply reply) {
    assertEquals(200, reply.status(), reply::toString);
    return at(reply.body(), "hits", "hits").getAsJsonArray().asList().stream()
        .map(hit -> at(hit, "_id").getAsString())
        .sorted()
        .toList();
  }

  private static List<String> hits(String user, String index, String query) {
    return hits(as(user, index + "/_search", "{query: " + query + "}"));
  }

  private static boolean explains(String user, String index, String query) {
    Reply reply = as(user, index + "/_explain/0", "{query: " + query + "}");
    return reply.status() == 200 && reply.body().get("matched").getAsBoolean();
  }

  @ParameterizedTest
  @MethodSource("indices")
  void aRolesQueryHidesWhatItHidesOnAKeyword(String index) {
    for (String user : Security.EXCLUDED.keySet()) {
      for (String each : List.of(KEYWORD, index, index)) {
        assertEquals(List.of("1"), hits(user, each, "{match_all: {}}"), user);
        assertEquals(404, as(user, each + "/_doc/0", null).status(), user);
        assertEquals(200, as(user, each + "/_doc/1", null).status(), user);
        assertFalse(explains(user, each, "{match_all: {}}"), user);
      }
      assertEquals(List.of(), hits(user, index, "{substring: {body: plan}}"), user);
      for (int least = 0; least < 2; least++) {
        String terms = "{field: body, value: [plan, day], min_doc_count: " + least + "}";
        Reply counted =
            as(user, index + "/_search", "{aggs: {a: {substring_terms: " + terms + "}}}");
        // OpenSearch's security refuses to count what no hit has.
        assertTrue(
            counted
                .toString()
                .contains(least == 0 && !ELASTICSEARCH ? "min_doc_count" : "\"key\":\"day\""),
            counted::toString);
        assertFalse(counted.toString().contains("\"key\":\"plan\""), counted::toString);
      }
    }
  }

  @Test
  void aRolesQueryHidesADocumentThatIsOnlyInTheTranslog() {
    createIndex(
        "secret-unrefreshed", "refresh_interval: -1, ", FIELDS.replace("TYPE", "substring"));
    // The host reads its translog only once it has seen a realtime get.
    for (int round = 0; round < 3; round++) {
      for (String user : Security.EXCLUDED.keySet()) {
        ok("PUT secret-unrefreshed/_doc/0", json(DOCUMENTS.get(0)));
        assertEquals(200, as("everything", "secret-unrefreshed/_doc/0", null).status());
        assertEquals(404, as(user, "secret-unrefreshed/_doc/0", null).status(), user);
        ok("POST secret-unrefreshed/_update/0", json("{doc: {n: 2}}"));
        assertEquals(404, as(user, "secret-unrefreshed/_doc/0", null).status(), user);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("indices")
  void grantingTheFieldIsEnough(String index) {
    for (String query : QUERIES) {
      assertEquals(List.of("0"), hits("body", index, query), query);
      assertEquals(List.of("1"), hits("body", index, "{bool: {must_not: " + query + "}}"), query);
      assertTrue(explains("body", index, query), query);
    }
    for (Map.Entry<String, String> grant :
        Map.of("body", "body", "subtitle", "title.sub", "title", "title").entrySet()) {
      String field = grant.getValue();
      String request = "{query: {substring: {F: lan}}, highlight: {fields: {F: {}}}}";
      Reply reply = as(grant.getKey(), index + "/_search", request.replace("F", field));
      assertEquals(List.of("0"), hits(reply));
      assertEquals(
          json("['secret p<em>lan</em> 4111']"),
          at(reply.body(), "hits", "hits", 0, "highlight", field));
    }
    String request = "{fields: [body], sort: [{body: desc}], aggs: {a: {terms: {field: body}}}}";
    JsonElement expected = as("body", KEYWORD + "/_search", request).body();
    JsonElement got = as("body", index + "/_search", request).body();
    assertEquals(at(expected, "aggregations"), at(got, "aggregations"));
    for (String part : List.of("fields", "sort")) {
      assertEquals(at(expected, "hits", "hits", 0, part), at(got, "hits", "hits", 0, part));
    }
  }

  @ParameterizedTest
  @MethodSource("indices")
  void aDeniedFieldShowsNothing(String index) {
    assertShowsNothing("denied", index);
  }

  @ParameterizedTest
  @MethodSource("indices")
  void aMaskedFieldShowsNothing(String index) {
    assumeFalse(ELASTICSEARCH, "it has no masks");
    assertShowsNothing("masked", index);
    // A sub-field is searched, as a keyword one is, but shows no text of the masked field above it.
    String query = "{wildcard: {title.sub: '*plan*'}}";
    assertEquals(hits("masked-title", KEYWORD, query), hits("masked-title", index, query));
    assertEquals(List.of(), hits("masked-title", index, "{substring: {title: plan}}"));
    String request =
        "{query: QUERY, fields: ['title*'], highlight: {fields: {'title*': {}}}, sort: [title.sub], ext: {substring_matches: {}}}";
    Reply reply = as("masked-title", index + "/_search", request.replace("QUERY", query));
    assertEquals(List.of("0"), hits(reply));
    assertFalse(at(reply.body(), "hits", "hits", 0, "fields").toString().contains("plan"));
    assertFalse(reply.toString().matches("(?s).*(<em>|substring_matches).*"), reply::toString);
    assertEquals(json("[null]"), at(reply.body(), "hits", "hits", 0, "sort"));
    String terms = "{aggs: {a: {substring_terms: {field: title.sub, value: plan}}}}";
    assertEquals(
        json("[]"),
        at(as("masked-title", index + "/_search", terms).body(), "aggregations", "a", "buckets"));
  }

  private static void assertShowsNothing(String user, String index) {
    for (String field : List.of("body", "title", "title.sub")) {
      String query = "{substring: {" + field + ": '4111'}}";
      // What others have searched for may be in the caches.
      for (int round = 0; round < 6; round++) {
        for (String each : List.of("everything", user)) {
          Reply count =
              as(each, index + "/_search?size=0", "{query: {bool: {filter: " + query + "}}}");
          assertEquals(
              each.equals(user) ? 0 : 1,
              at(count.body(), "hits", "total", "value").getAsInt(),
              field);
        }
      }
      assertFalse(explains(user, index, query), field);
    }
    for (String query : QUERIES) {
      assertEquals(List.of(), hits(user, index, query), query);
      assertFalse(explains(user, index, query), query);
    }
    for (String query :
        List.of(
            "{simple_query_string: {fields: [body._substring], query: '4111*', analyze_wildcard: true}}",
            "{query_string: {query: 'body._substring:/.*/', analyzer: keyword}}",
            "{span_term: {body._substring: '4111'}}",
            "{span_multi: {match: {prefix: {body._substring: '4'}}}}")) {
      assertFalse(explains(user, index, query), query);
    }
    for (String field : List.of("body", "title.sub")) {
      for (String request :
          List.of(
              "{fields: [F, '*']}",
              "{docvalue_fields: [F]}",
              "{stored_fields: [F]}",
              "{sort: [F]}",
              "{collapse: {field: F}}",
              "{aggs: {a: {terms: {field: F}}}}",
              "{aggs: {a: {substring_terms: {field: F, value: '.+', syntax: regex}}}}",
              "{aggs: {a: {substring_terms: {field: title, value: '.+', syntax: regex, min_doc_count: 0}}}}",
              "{aggs: {a: {rare_terms: {field: F}}}}",
              "{aggs: {a: {composite: {sources: [{b: {terms: {field: F}}}]}}}}",
              "{query: {match_all: {}}, suggest: {a: {text: 'secret plan 411', term: {field: F}}}}",
              "{highlight: {fields: {F: {no_match_size: 99}}}}",
              "{highlight: {fields: {F: {highlight_query: {substring: {F: e}}}}}}",
              "{query: {bool: {should: [{match_all: {}}, {substring: {F: e}}]}}, ext: {substring_matches: {}}}")) {
        Reply reply = as(user, index + "/_search", request.replace("F", field));
        assertEquals(2, hits(reply).size() + (request.contains("collapse") ? 1 : 0), request);
        assertFalse(
            reply.toString().matches("(?s).*(plan 4111|substring_matches).*"), reply::toString);
      }
      Reply vectors = as(user, index + "/_termvectors/0?fields=" + field, null);
      assertFalse(vectors.toString().contains("plan 4111"), vectors::toString);
    }
  }

  @Test
  void anotherPluginsEngineGivesAKeywordsAnswerOrAnError() {
    for (String user : Security.EXCLUDED.keySet()) {
      boolean readsTerms =
          user.startsWith("analyzed") || (Rest.OPENSEARCH_2 && user.contains("string"));
      Reply search = as(user, FOREIGN + "/_search", "{}");
      Reply get = as(user, FOREIGN + "/_doc/0", null);
      if (readsTerms) {
        for (Reply reply : List.of(search, get)) {
          assertEquals(400, reply.status(), reply::toString);
          assertTrue(reply.toString().contains("a role's query cannot use"), reply::toString);
        }
      } else {
        assertEquals(List.of("1"), hits(search), user);
        assertEquals(404, get.status(), user);
      }
    }
    String query = "{substring: {body: plan}}";
    assertEquals(List.of("0"), hits("everything", FOREIGN, query));
    assertEquals(List.of(), hits("denied", FOREIGN, query));
    if (!ELASTICSEARCH) {
      for (String request :
          List.of("{query: " + query + "}", "{sort: [body]}", "{fields: [body]}")) {
        Reply reply = as("masked", FOREIGN + "/_search", request);
        assertEquals(400, reply.status(), reply::toString);
        assertTrue(reply.toString().contains("deny the field"), reply::toString);
      }
    }
  }
}
