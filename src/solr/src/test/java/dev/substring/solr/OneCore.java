package dev.substring.solr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.solr.SolrTestCaseJ4;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.TimeSource;
import org.apache.solr.core.SolrCore;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.util.TestInjection;
import org.apache.solr.util.TimeOut;
import org.junit.After;

/** One core in this process, whose schema and configuration are the example's with changes. */
public abstract class OneCore extends SolrTestCaseJ4 {
  static final Path EXAMPLE = Path.of("examples/solr/conf").toAbsolutePath();

  /** Takes out both of our elements, so that only the field type is left. */
  static String withNoElement(String config) {
    return config.replaceAll("<(codecFactory|queryParser) [^>]*>", "");
  }

  /** Adds the other three elements that release 1.2.0 asked for. */
  static String withFiveElements(String config) {
    return config.replace(
        "</config>",
        """
        <queryParser name="lucene" class="dev.substring.solr.CheckedLuceneQParserPlugin"/>
        <searchComponent name="highlight" class="solr.HighlightComponent">
          <highlighting class="dev.substring.solr.SubstringSolrHighlighter">
            <encoder name="html" class="solr.highlight.HtmlEncoder"/>
          </highlighting>
        </searchComponent>
        <updateRequestProcessorChain name="substring" default="true">
          <processor class="solr.LogUpdateProcessorFactory"/>
          <processor class="solr.DistributedUpdateProcessorFactory"/>
          <processor class="dev.substring.solr.SubstringUpdateProcessorFactory"/>
          <processor class="solr.RunUpdateProcessorFactory"/>
        </updateRequestProcessorChain>
        </config>""");
  }

  static UnaryOperator<String> withFields(String elements) {
    return schema -> schema.replace("<uniqueKey>", elements + "<uniqueKey>");
  }

  Path home;
  EmbeddedSolrServer solr;

  /** Starts the core, on its data if it has run before. */
  void start(UnaryOperator<String> schema, UnaryOperator<String> config) throws Exception {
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

  void add(String id, String body) throws IOException, SolrServerException {
    solr.add(sdoc("id", id, "body", body));
  }

  String committedIds() throws IOException, SolrServerException {
    solr.commit();
    return ids("*:*");
  }

  String ids(String query) throws IOException, SolrServerException {
    return solr.query(params("q", query, "sort", "id asc", "rows", "100")).getResults().stream()
        .map(doc -> doc.get("id").toString())
        .collect(Collectors.joining(" "));
  }

  void assertRefused(String cause, String query) {
    for (ThrowingRunnable request :
        List.<ThrowingRunnable>of(
            () -> solr.query(params("q", query)), () -> solr.deleteByQuery(query))) {
      SolrException refusal = expectThrows(SolrException.class, query, request);
      assertEquals(query + ": " + refusal, 400, refusal.code());
      assertTrue(query + ": " + refusal, refusal.getMessage().contains(cause));
    }
  }
}
