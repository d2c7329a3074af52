package dev.substring.solr;

import dev.substring.TextSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.client.solrj.request.UpdateRequest;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.LocalSolrQueryRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;

/** What a core gets without its configuration naming it. */
public class SetupIT extends OneCore {
  /** If the bad clause were dropped, this would delete everything. */
  private static final String DROPPED =
      "{!edismax qf=body uf='* _query_'}*:* -_query_:\"{!lucene}body:/a(?=b)/\"";

  private static final String CHAINS =
      """
      <updateProcessor name="trim" class="solr.TrimFieldUpdateProcessorFactory"/>
      <updateRequestProcessorChain name="plain"><processor class="solr.RunUpdateProcessorFactory"/></updateRequestProcessorChain>
      <updateRequestProcessorChain name="early" post-processor="trim">
        <processor class="dev.substring.solr.SubstringUpdateProcessorFactory"/>
        <processor class="solr.RunUpdateProcessorFactory"/>
      </updateRequestProcessorChain>
      </config>""";

  /** The values in the substring index, of the one document that is live. */
  private List<String> indexedValues() throws Exception {
    solr.commit();
    try (SolrCore core = solr.getCoreContainer().getCore("books")) {
      return core.withSearcher(
          searcher -> {
            assertEquals(1, searcher.maxDoc());
            TextSource.Values values =
                TextSource.substringField().open(searcher.getLeafContexts().get(0), "body");
            return values == null ? List.of() : values.get(0);
          });
    }
  }

  private void send(UpdateRequest request, String param) throws Exception {
    String[] parts = param.split("=", 2);
    request.setParam(parts[0], parts[1]);
    request.process(solr);
  }

  public void testEveryChainGathersValuesAndChecksDeletes() throws Exception {
    for (UnaryOperator<String> elements :
        List.<UnaryOperator<String>>of(
            same -> same, OneCore::withNoElement, OneCore::withFiveElements)) {
      start(schema -> schema, config -> elements.apply(config).replace("</config>", CHAINS));
      for (String chain :
          List.of(
              "wt=javabin",
              "update.chain=plain",
              "update.chain=early",
              "processor=trim",
              "post-processor=trim")) {
        String first = chain.matches(".*(trim|early)") ? " one " : "one";
        send(new UpdateRequest().add(sdoc("id", "1", "body", first, "body", "two")), chain);
        assertEquals(chain, List.of("one", "two"), indexedValues());
        send(new UpdateRequest().add(sdoc("id", "1", "body", Map.of("add", "three"))), chain);
        SolrException refusal =
            expectThrows(
                SolrException.class,
                chain,
                () -> send(new UpdateRequest().deleteByQuery(DROPPED), chain));
        assertEquals(400, refusal.code());
        assertEquals(chain, List.of("one", "two", "three"), indexedValues());
      }
    }
  }

  public void testAChainThatNamesTheProcessorRunsItOnce() throws Exception {
    start(schema -> schema, OneCore::withFiveElements);
    solr.getCoreContainer().reload("books");
    List<String> ours = new ArrayList<>();
    UpdateRequestProcessor last =
        new UpdateRequestProcessor(null) {
          @Override
          public void processDelete(DeleteUpdateCommand command) {
            Stream.of(new Throwable().getStackTrace())
                .skip(1)
                .filter(frame -> frame.getMethodName().equals("processDelete"))
                .map(StackTraceElement::getClassName)
                .filter(name -> name.startsWith("dev.substring."))
                .forEach(ours::add);
          }
        };
    try (SolrCore core = solr.getCoreContainer().getCore("books");
        SolrQueryRequest request = new LocalSolrQueryRequest(core, params());
        UpdateRequestProcessor chain =
            core.getUpdateProcessingChain(null)
                .createProcessor(request, new SolrQueryResponse(), false, last)) {
      DeleteUpdateCommand delete = new DeleteUpdateCommand(request);
      delete.setQuery("id:1");
      chain.processDelete(delete);
    }
    assertEquals(ours.toString(), 1, ours.size());
  }

  private String highlights(String... more) throws Exception {
    return solr.query(params(more).set("hl", "true")).getHighlighting().toString();
  }

  /** Solr's own highlighter marks a match in a short text too, but only ours lists it. */
  private void assertOffsetsAreListed(String query) throws Exception {
    String listed = highlights("q", query, "hl.substring.matches", "1");
    assertTrue(listed, listed.replace(" ", "").contains("start=4,end=10"));
  }

  public void testMatchesAreMarkedWithAnyHighlightComponentOfSolrs() throws Exception {
    for (UnaryOperator<String> config :
        List.<UnaryOperator<String>>of(
            same -> same,
            OneCore::withNoElement,
            OneCore::withFiveElements,
            SetupIT::withFormatter)) {
      start(schema -> schema, config);
      add("1", "Archwizard & co");
      solr.commit();
      assertEquals("{1={body=[Arch<em>wizard</em> &amp; co]}}", highlights("q", "body:*wizard*"));
      assertOffsetsAreListed("body:*wizard*");
    }
    assertEquals(
        "{1={body=[Archwizard & (co)]}}",
        highlights("q", "body:co", "hl.method", "original", "hl.encoder", ""));
  }

  private static String withFormatter(String config) {
    return config.replace(
        "</config>",
        """
        <searchComponent name="highlight" class="solr.HighlightComponent"><highlighting>
          <formatter name="round" default="true" class="solr.highlight.HtmlFormatter">
            <lst name="defaults"><str name="hl.simple.pre">(</str><str name="hl.simple.post">)</str></lst>
          </formatter>
        </highlighting></searchComponent>
        </config>""");
  }

  public void testTheParserAloneBringsHighlightsAndChecksDeletes() throws Exception {
    start(
        schema -> schema.replace(SubstringTextField.class.getName(), "solr.TextField"),
        config -> config.replaceAll("<codecFactory [^>]*>", ""));
    add("1", "Archwizard");
    solr.commit();
    assertEquals("{1={body=[Arch<em>wizard</em>]}}", highlights("q", "{!substring f=body}wizard"));
    assertOffsetsAreListed("{!substring f=body}wizard");
    String dropped = DROPPED.replace("{!lucene}body:", "{!substring f=body syntax=regex}");
    assertEquals(400, expectThrows(SolrException.class, () -> solr.deleteByQuery(dropped)).code());
    assertEquals("1", committedIds());
  }

  private void startSharingASchema(UnaryOperator<String> config, String... cores) throws Exception {
    home = createTempDir();
    Files.writeString(
        home.resolve("solr.xml"), "<solr><bool name='shareSchema'>true</bool></solr>");
    Path conf = Files.createDirectories(home.resolve("configsets/shared/conf"));
    Files.copy(EXAMPLE.resolve("schema.xml"), conf.resolve("schema.xml"));
    Files.writeString(
        conf.resolve("solrconfig.xml"),
        config.apply(Files.readString(EXAMPLE.resolve("solrconfig.xml"))));
    for (String core : cores) {
      Files.writeString(
          Files.createDirectory(home.resolve(core)).resolve("core.properties"), "configSet=shared");
    }
    solr = new EmbeddedSolrServer(home, cores[0]);
  }

  public void testCoresThatShareASchemaAreEachSetUp() throws Exception {
    startSharingASchema(config -> config.replaceAll("<queryParser [^>]*>", ""), "books", "more");
    solr.getCoreContainer().reload("books");
    for (String core : List.of("books", "more")) {
      assertEquals(
          400, expectThrows(SolrException.class, () -> solr.deleteByQuery(core, DROPPED)).code());
    }
  }

  public void testASharedSchemaNeedsTheCodecFactory() throws Exception {
    startSharingASchema(OneCore::withNoElement, "books", "more");
    for (String core : List.of("books", "more")) {
      String failure =
          expectThrows(SolrException.class, () -> solr.getCoreContainer().getCore(core).close())
              .toString();
      assertTrue(failure, failure.contains("SubstringCodecFactory"));
    }
  }
}
