package dev.substring.solr;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.request.UpdateRequest;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.LocalSolrQueryRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.util.TestInjection;

/** Deletes by query on one core, however much of ours its configuration names. */
public class DeleteIT extends OneCore {
  private static final String BAD = "body:/ban(?=ana)/";

  /** Each has {@code %s} for a clause, and selects what that clause does. */
  private static final List<String> NESTINGS =
      List.of(
          "%s",
          "*:* -(*:* -%s)",
          "filter(%s)",
          "{!join from=id to=id score=none}%s",
          "{!frange l=1}query({!v='+%s'})",
          "{!frange l=1}query({!v='*:* -(*:* -%s)'})",
          "{!bool must='%s'}",
          "{!boost b=2}%s",
          "{!edismax qf=body}%s",
          "{!edismax qf=body}+id:1 +%s",
          "{!frange l=1}query({!edismax qf=body v='+id:1 +%s'})");

  private static final List<UnaryOperator<String>> CONFIGS =
      List.of(same -> same, OneCore::withNoElement, OneCore::withFiveElements);

  /** Adds a field {@code all} of a type, which is not stored. */
  private static UnaryOperator<String> withCopy(String type) {
    return withCopy(type, "stored='false'");
  }

  private static UnaryOperator<String> withCopy(String type, String attributes) {
    return withFields(
        "<fieldType name='text' class='solr.TextField'><analyzer><tokenizer name='standard'/></analyzer></fieldType>"
            + "<field name='all' type='%s' %s/><copyField source='body' dest='all'/>"
                .formatted(type, attributes));
  }

  public void testADeleteThatWouldFailAsASearchIsRefusedHoweverItIsNested() throws Exception {
    for (UnaryOperator<String> config : CONFIGS) {
      start(schema -> schema, config);
      add("1", "banana");
      add("2", "fig");
      solr.commit();
      assertRefused("look-around", "{!frange l=1}query({!v='*:* -" + BAD + "'})");
      for (String nesting : NESTINGS) {
        assertRefused("look-around", nesting.formatted(BAD));
        add("1", "banana");
        assertEquals(nesting, "1 2", committedIds());
      }
    }
  }

  public void testWhatEdismaxWouldDropIsRefused() throws Exception {
    start(schema -> schema, config -> config);
    add("1", "banana");
    solr.commit();
    assertRefused(
        "look-around", "{!edismax qf=body uf='* _query_'}*:* -_query_:\"{!lucene}" + BAD + "\"");
    for (String clause :
        List.of(
            "{!substring f=body syntax=regex}ban(?=ana)", "{!substring f=body colour=red}ban")) {
      String dropped = "{!edismax qf=body uf='* _query_'}*:* -_query_:\"" + clause + "\"";
      assertEquals(
          400, expectThrows(SolrException.class, () -> solr.deleteByQuery(dropped)).code());
    }
    assertEquals("1", committedIds());
  }

  public void testWhatSolrCannotRunIsRefused() throws Exception {
    start(schema -> schema, config -> config);
    add(
        "1",
        IntStream.range(0, 1_100)
            .mapToObj(i -> "banana" + i + " split")
            .collect(Collectors.joining(" ")));
    solr.commit();
    String tooMany = "{!complexphrase}body:\"*nan* split\"";
    for (String query : List.of(tooMany, "{!frange l=1}query({!v='" + tooMany + "'})")) {
      assertEquals(400, expectThrows(SolrException.class, () -> solr.deleteByQuery(query)).code());
    }
    add("2", "fig");
    assertEquals("1 2", committedIds());
  }

  public void testAGoodDeleteTakesItsHitsHoweverItIsNestedAndWhateverItsTimeLimit()
      throws Exception {
    start(schema -> schema, config -> config);
    add("2", "fig");
    for (String nesting : NESTINGS) {
      for (String clause : List.of("body:/an+an/", "body:*nan*", "body:*ana")) {
        if (nesting.startsWith("filter(")) {
          continue; // Solr refuses that in any delete.
        }
        add("1", "banana");
        solr.commit();
        solr.deleteByQuery(nesting.formatted(clause));
        assertEquals(nesting.formatted(clause), "2", committedIds());
      }
    }
    add("1", "ab".repeat(100_000) + "c");
    UpdateRequest limited = new UpdateRequest().deleteByQuery("body:/[ab]{9}[^ab]/");
    limited.setParam("timeAllowed", "0");
    limited.process(solr);
    assertEquals("2", committedIds());
  }

  public void testADeleteOnDocumentsWithNoTextIsRefusedHoweverItIsNested() throws Exception {
    start(withCopy("text"), config -> config);
    add("1", "banana");
    add("2", "fig");
    solr.commit();
    start(withCopy("substring"), config -> config);
    for (String nesting : NESTINGS) {
      assertRefused("index them again", nesting.formatted("all:*nan*"));
    }
    assertRefused("index them again", "{!join from=id to=id score=none}{!substring f=all}nan");
    assertEquals("1 2", committedIds());

    // What was accepted is replayed, although the last commit still has the old documents.
    add("1", "banana");
    add("2", "fig");
    solr.commit(true, true, true);
    solr.deleteByQuery("all:*nan*");
    TestInjection.skipIndexWriterCommitOnClose = true;
    start(withCopy("substring"), config -> config);
    assertEquals("2", committedIds());
  }

  public void testOldDocumentsWithNoNormsAreKnownByTheirWords() throws Exception {
    assertOldDocumentsAreKnown(
        "stored='false' omitNorms='true'", "stored='false' omitNorms='true'");
  }

  public void testOldDocumentsAreKnownInAFieldThatIsStoredOnlyNow() throws Exception {
    assertOldDocumentsAreKnown("stored='false'", "stored='true'");
  }

  public void testOldDocumentsWithNoNormsAreKnownInAFieldThatIsStoredOnlyNow() throws Exception {
    assertOldDocumentsAreKnown("stored='false' omitNorms='true'", "stored='true' omitNorms='true'");
  }

  private void assertOldDocumentsAreKnown(String before, String after) throws Exception {
    start(withCopy("text", before), config -> config);
    add("1", "Archwizard");
    solr.commit();
    start(withCopy("substring", after), config -> config);
    assertRefused("index them again", "all:*wizard*");

    // One segment, with an old document, new ones, and one that lacks the field.
    add("2", "fig");
    add("3", "wizardry");
    solr.add(sdoc("id", "4"));
    solr.optimize(true, true, 1);
    assertRefused("index them again", "*:* -all:*wizard*");
    for (String nesting : NESTINGS) {
      assertRefused("index them again", nesting.formatted("all:*wizard*"));
    }
    assertEquals("1 2 3 4", committedIds());

    add("1", "Archwizard");
    solr.commit();
    assertEquals("1 3", ids("all:*wizard*"));
    solr.deleteByQuery("*:* -all:*wizard*");
    assertEquals("1 3", committedIds());
  }

  public void testABadDeleteInTheLogIsNotRunForADocumentThatComesLate() throws Exception {
    start(schema -> schema, config -> config);
    add("1", "banana");
    solr.deleteByQuery("body:*fig*");
    addLate("2", "fig");
    addLate("3", "plum");
    assertEquals("1 3", committedIds());
    log("{!edismax qf=body}*:* -" + BAD);
    assertEquals(400, expectThrows(SolrException.class, () -> addLate("4", "pear")).code());
    add("5", "quince");
    assertEquals("1 3 5", committedIds());
  }

  /** As a leader sends it, with a version that is older than any delete. */
  private void addLate(String id, String body) throws IOException, SolrServerException {
    UpdateRequest late = new UpdateRequest().add(sdoc("id", id, "body", body, "_version_", 1L));
    late.setParam("update.distrib", "FROMLEADER");
    late.process(solr);
  }

  public void testACoreWhoseLogHoldsABadDeleteRecovers() throws Exception {
    for (UnaryOperator<String> config : CONFIGS) {
      start(schema -> schema, config);
      solr.deleteByQuery("*:*");
      add("1", "banana");
      solr.commit();
      add("2", "bandana");
      for (String nesting : NESTINGS) {
        log(nesting.formatted(BAD));
      }
      log("{!frange l=1}query({!v='*:* -" + BAD + "'})");
      add("3", "fig");
      TestInjection.skipIndexWriterCommitOnClose = true;
      start(schema -> schema, config);
      add("4", "plum");
      assertEquals("1 2 3 4", committedIds());
    }
  }

  /** Puts a delete into the transaction log unchecked, as release 1.1.0 did. */
  private void log(String query) {
    try (SolrCore core = solr.getCoreContainer().getCore("books");
        SolrQueryRequest request = new LocalSolrQueryRequest(core, params())) {
      UpdateLog log = core.getUpdateHandler().getUpdateLog();
      DeleteUpdateCommand delete = new DeleteUpdateCommand(request);
      delete.setQuery(query);
      delete.setVersion(-log.getVersionInfo().getNewClock());
      log.deleteByQuery(delete);
    }
  }
}
