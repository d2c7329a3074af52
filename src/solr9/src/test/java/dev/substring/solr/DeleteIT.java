package dev.substring.solr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.solr.SolrTestCaseJ4;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.client.solrj.request.UpdateRequest;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.TimeSource;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.LocalSolrQueryRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.util.LogListener;
import org.apache.solr.util.TestInjection;
import org.apache.solr.util.TimeOut;
import org.junit.After;

/** Deletes by query on one core, with the example's update processor and without it. */
public class DeleteIT extends SolrTestCaseJ4 {
  private static final Path EXAMPLE = Path.of("examples/solr/conf").toAbsolutePath();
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

  private static String withoutProcessor(String config) {
    return config.replaceAll("<processor class=\"dev[^>]*>", "");
  }

  /** Adds a field {@code all} of a type, which is not stored. */
  private static UnaryOperator<String> withCopy(String type) {
    return schema ->
        schema.replace(
            "<uniqueKey>",
            "<fieldType name='text' class='solr.TextField'><analyzer><tokenizer name='standard'/></analyzer></fieldType>"
                + "<field name='all' stored='false' type='"
                + type
                + "'/><copyField source='body' dest='all'/><uniqueKey>");
  }

  private Path home;
  private EmbeddedSolrServer solr;

  /** Starts the core, on its data if it has run before. */
  private void start(UnaryOperator<String> schema, UnaryOperator<String> config) throws Exception {
    stop();
    home = home == null ? createTempDir() : home;
    Path conf = Files.createDirectories(home.resolve("books/conf"));
    Files.writeString(home.resolve("solr.xml"), "<solr/>");
    Files.writeString(home.resolve("books/core.properties"), "");
    Files.writeString(
        conf.resolve("schema.xml"), schema.apply(Files.readString(EXAMPLE.resolve("schema.xml"))));
    Files.writeString(
        conf.resolve("solrconfig.xml"),
        config
            .apply(Files.readString(EXAMPLE.resolve("solrconfig.xml")))
            .replace("15000", "-1")
            .replace(
                "</config>", "<directoryFactory class='solr.MMapDirectoryFactory'/></config>"));
    solr = new EmbeddedSolrServer(home, "books");
    try (SolrCore core = solr.getCoreContainer().getCore("books")) {
      new TimeOut(60, TimeUnit.SECONDS, TimeSource.NANO_TIME)
          .waitFor(
              "the log is replayed",
              () -> core.getUpdateHandler().getUpdateLog().getState() == UpdateLog.State.ACTIVE);
    }
  }

  @After
  public void stop() throws IOException {
    if (solr != null) {
      solr.close();
      solr = null;
    }
    TestInjection.reset();
  }

  private void add(String id, String body) throws IOException, SolrServerException {
    solr.add(sdoc("id", id, "body", body));
  }

  private String committedIds() throws IOException, SolrServerException {
    solr.commit();
    return solr.query(params("q", "*:*", "sort", "id asc")).getResults().stream()
        .map(doc -> doc.get("id").toString())
        .collect(Collectors.joining(" "));
  }

  private void assertRefused(String cause, String query) {
    for (ThrowingRunnable request :
        List.<ThrowingRunnable>of(
            () -> solr.query(params("q", query)), () -> solr.deleteByQuery(query))) {
      SolrException refusal = expectThrows(SolrException.class, query, request);
      assertEquals(query + ": " + refusal, 400, refusal.code());
      assertTrue(query + ": " + refusal, refusal.getMessage().contains(cause));
    }
  }

  public void testADeleteThatWouldFailAsASearchIsRefusedHoweverItIsNested() throws Exception {
    for (UnaryOperator<String> config :
        List.<UnaryOperator<String>>of(same -> same, DeleteIT::withoutProcessor)) {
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

  public void testTheProcessorRefusesWhatEdismaxWouldDrop() throws Exception {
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

  public void testTheProcessorRefusesWhatSolrCannotRun() throws Exception {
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
    start(withCopy("text"), DeleteIT::withoutProcessor);
    add("1", "banana");
    add("2", "fig");
    solr.commit();
    start(withCopy("substring"), DeleteIT::withoutProcessor);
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
    start(withCopy("substring"), DeleteIT::withoutProcessor);
    assertEquals("2", committedIds());
  }

  public void testACoreWhoseLogHoldsABadDeleteRecovers() throws Exception {
    for (UnaryOperator<String> config :
        List.<UnaryOperator<String>>of(same -> same, DeleteIT::withoutProcessor)) {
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

  public void testASingleValuedSchemaWithoutTheProcessorIsWarned() throws Exception {
    try (LogListener warning =
        LogListener.warn(SetupCheck.class).substring("SubstringUpdateProcessorFactory")) {
      start(schema -> schema.replace(" multiValued=\"true\"", ""), DeleteIT::withoutProcessor);
      assertTrue(warning.pollMessage().contains("delete"));
    }
  }
}
