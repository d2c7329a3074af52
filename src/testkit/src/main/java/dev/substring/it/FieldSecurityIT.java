package dev.substring.it;

import static dev.substring.it.Rest.ELASTICSEARCH;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.createIndex;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.substring.it.Rest.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Users who are granted some fields and not others. */
class FieldSecurityIT extends InBothFormats {
  @BeforeParameterizedClassInvocation
  static void indexSecrets() {
    assumeTrue(ELASTICSEARCH, "the test distributions of OpenSearch have no security plugin");
    createIndex(
        "secrets",
        "{properties: {body: {type: substring}, title: {type: text, fields: {sub: {type: substring}}}}}");
    index("secrets", List.of("{body: 'a banana', title: banana}", "{body: 'a fig', title: fig}"));
  }

  private static Reply searchAs(String user, String request) {
    return Rest.begin(
            "POST secrets/_search", json(request), "Authorization", Security.credentials(user))
        .join();
  }

  private static List<String> hits(Reply reply) {
    assertEquals(200, reply.status(), reply::toString);
    return at(reply.body(), "hits", "hits").getAsJsonArray().asList().stream()
        .map(hit -> at(hit, "_id").getAsString())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"body", "body-and-index"})
  void aGrantedFieldGivesItsAnswers(String user) {
    for (String query :
        List.of(
            "{substring: {body: nan}}",
            "{wildcard: {body: '*nan*'}}",
            "{terms: {body: ['a banana']}}",
            "{query_string: {query: '*nan*'}}")) {
      assertEquals(List.of("0"), hits(searchAs(user, "{query: " + query + "}")), query);
      assertEquals(
          List.of("1"), hits(searchAs(user, "{query: {bool: {must_not: " + query + "}}}")), query);
    }
    Reply reply =
        searchAs(
            user,
            "{query: {substring: {body: nan}}, fields: [body], highlight: {fields: {body: {}}}}");
    assertEquals(
        json("['a ba<em>nan</em>a']"), at(reply.body(), "hits", "hits", 0, "highlight", "body"));
    assertEquals(json("['a banana']"), at(reply.body(), "hits", "hits", 0, "fields", "body"));
  }

  @Test
  void aDeniedFieldShowsNothingThoughItsIndexIsGranted() {
    for (String query : List.of("{substring: {body: nan}}", "{range: {body: {gt: a}}}")) {
      assertEquals(List.of(), hits(searchAs("all-but-body", "{query: " + query + "}")));
    }
  }

  @Test
  void aFieldWhoseTextIsAllHiddenIsRefusedWithTheGrantThatItNeeds() {
    for (String query :
        List.of("{substring: {'title.sub': nan}}", "{query_string: {query: 'NOT *nan*'}}")) {
      Reply reply = searchAs("subtitle", "{query: " + query + "}");
      assertEquals(400, reply.status(), reply::toString);
      assertTrue(reply.toString().contains("grant [title.sub._substring*]"), reply::toString);
    }
  }

  @Test
  void valuesAreSortedWithTheirIndexAndRefusedWithoutIt() {
    assertEquals(List.of("1", "0"), hits(searchAs("body-and-index", "{sort: [{body: desc}]}")));
    Reply refused = searchAs("body", "{aggs: {a: {terms: {field: body}}}}");
    assertEquals(400, refused.status(), refused::toString);
    assertTrue(refused.toString().contains("grant [body._substring*]"), refused::toString);
    Reply denied = searchAs("all-but-body", "{aggs: {a: {terms: {field: body}}}}");
    assertEquals(json("[]"), at(denied.body(), "aggregations", "a", "buckets"));
  }
}
