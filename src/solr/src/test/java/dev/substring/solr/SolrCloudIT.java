package dev.substring.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.substring.SearchProfile;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.solr.SolrTestCaseJ4;
import org.apache.solr.client.solrj.request.CollectionAdminRequest;
import org.apache.solr.cloud.SolrCloudTestCase;
import org.apache.solr.common.util.TimeSource;
import org.apache.solr.core.SolrCore;
import org.apache.solr.embedded.JettySolrRunner;
import org.apache.solr.util.LogListener;
import org.apache.solr.util.TimeOut;
import org.eclipse.jetty.server.Server;
import org.junit.AfterClass;
import org.junit.BeforeClass;

/** Two nodes, two shards and two replicas of each, asked over HTTP. */
@SolrTestCaseJ4.SuppressSSL
public class SolrCloudIT extends SolrCloudTestCase {
  private static final Path EXAMPLE = Path.of("examples/solr/conf").toAbsolutePath();

  /**
   * What applications have: old defaults, copies, nested documents, and a catch-all with doc
   * values.
   */
  private static final String MORE_FIELDS =
      """
      <fieldType name="text" class="solr.TextField"><analyzer><tokenizer name="standard"/></analyzer></fieldType>
      <fieldType name="folded" class="dev.substring.solr.SubstringTextField" ignoreCase="true"/>
      <fieldType name="typed" class="dev.substring.solr.SubstringTextField" fold="true"/>
      <field name="street" type="typed" indexed="false"/>
      <fieldType name="grams" class="solr.TextField"><analyzer><tokenizer name="substringGrams"/></analyzer></fieldType>
      <fieldType name="tags" class="solr.TextField"><analyzer>
        <charFilter name="htmlStrip"/><tokenizer name="substringMatch" pattern="Gummiboot"/>
        <filter name="substringMatch" pattern="boot" preserveOriginal="true"/></analyzer></fieldType>
      <field name="name" type="grams"/>
      <field name="page" type="tags"/>
      <field name="old" type="text"/>
      <field name="unstored" type="text" stored="false"/>
      <field name="bare" type="folded" indexed="false"/>
      <field name="all" type="substring" stored="false" multiValued="true"/>
      <field name="_root_" type="string" stored="false"/>
      <copyField source="old" dest="all"/><copyField source="body" dest="all"/>
      <dynamicField name="*" type="string" stored="false" docValues="true" multiValued="true"/>
      """;

  private static final String CACHES =
      "<query><filterCache size='64'/><queryResultCache size='64'/></query>";

  private record Reply(int status, JsonObject body) {}

  @BeforeClass
  public static void start() throws Exception {
    configureCluster(2).addConfig("example", EXAMPLE).configure();
    upload(
        "rich",
        schema ->
            schema
                .replace("1.7", "1.6")
                .replace("SubstringTextField\"", "SubstringTextField\" ignoreCase=\"false\"")
                .replace("<uniqueKey>", MORE_FIELDS + "<uniqueKey>"),
        config -> config.replace("</config>", CACHES + "</config>"));
  }

  /**
   * Jetty's graceful stop waits for the nodes' HTTP/2 connections to each other, and fails if they
   * take too long to close. Solr's runner has no switch for it, and sets it anew at each start.
   */
  @AfterClass
  public static void letNodesStopAtOnce() throws ReflectiveOperationException {
    Field server = JettySolrRunner.class.getDeclaredField("server");
    server.setAccessible(true);
    for (JettySolrRunner node : cluster.getJettySolrRunners()) {
      ((Server) server.get(node)).setStopTimeout(0);
    }
  }

  private static void upload(
      String name, UnaryOperator<String> schema, UnaryOperator<String> config) throws Exception {
    Path folder = createTempDir();
    Files.writeString(
        folder.resolve("schema.xml"),
        schema.apply(Files.readString(EXAMPLE.resolve("schema.xml"))));
    Files.writeString(
        folder.resolve("solrconfig.xml"),
        config.apply(Files.readString(EXAMPLE.resolve("solrconfig.xml"))));
    cluster.uploadConfigSet(folder, name);
  }

  private String collection = "";

  private void create(String name, String config) throws Exception {
    CollectionAdminRequest.createCollection(name, config, 2, 2).process(cluster.getSolrClient());
    cluster.waitForActiveCollection(name, 2, 4);
    collection = name;
  }

  private Reply send(String handler, String body, String... params) throws IOException {
    StringBuilder address =
        new StringBuilder(
            cluster.getJettySolrRunner(0).getBaseUrl() + "/" + collection + handler + "?wt=json");
    for (String param : params) {
      String[] parts = param.split("=", 2);
      address.append('&').append(parts[0]).append('=').append(URLEncoder.encode(parts[1], UTF_8));
    }
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(address.toString()).toURL().openConnection(Proxy.NO_PROXY);
    connection.setRequestProperty("Connection", "close");
    if (!body.isEmpty()) {
      connection.setRequestProperty(
          "Content-Type", body.startsWith("<") ? "text/xml" : "application/json");
      connection.setDoOutput(true);
      connection.getOutputStream().write(body.getBytes(UTF_8));
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
      return new Reply(
          status, JsonParser.parseString(new String(in.readAllBytes(), UTF_8)).getAsJsonObject());
    } finally {
      connection.disconnect();
    }
  }

  private static JsonObject ok(Reply reply) {
    assertEquals(reply.body.toString(), 200, reply.status);
    return reply.body;
  }

  private static void refused(String cause, Reply reply) {
    assertEquals(reply.body.toString(), 400, reply.status);
    assertTrue(reply.body.toString(), reply.body.toString().contains(cause));
  }

  private void update(String json) throws IOException {
    ok(send("/update", JsonParser.parseString(json).toString(), "commit=true"));
  }

  private JsonObject select(String... params) throws IOException {
    return ok(send("/select", "", params));
  }

  private String ids(String query, String... more) throws IOException {
    List<String> params =
        new ArrayList<>(List.of("q=" + query, "rows=1000", "sort=id asc", "fl=id"));
    params.addAll(List.of(more));
    return select(params.toArray(String[]::new))
        .getAsJsonObject("response")
        .getAsJsonArray("docs")
        .asList()
        .stream()
        .map(doc -> doc.getAsJsonObject().get("id").getAsString())
        .collect(Collectors.joining(" "));
  }

  private void assertHighlights(String expected, String... params) throws IOException {
    List<String> all = new ArrayList<>(List.of("hl=true"));
    all.addAll(List.of(params));
    assertEquals(
        JsonParser.parseString(expected), select(all.toArray(String[]::new)).get("highlighting"));
  }

  public void testTheExampleAgreesWithContainsAlsoWithANodeStopped() throws Exception {
    create("books", "example");
    Map<String, List<String>> texts = new TreeMap<>();
    Random random = new Random(1);
    for (int i = 100; i < 300; i++) {
      texts.put("" + i, Stream.generate(() -> text(random)).limit(1 + i % 3).toList());
    }
    update(
        new Gson()
            .toJson(
                texts.entrySet().stream()
                    .map(doc -> Map.of("id", doc.getKey(), "body", doc.getValue()))
                    .toList()));
    assertPacked();
    agree(texts, random);
    letNodesStopAtOnce();
    JettySolrRunner stopped = cluster.stopJettySolrRunner(1);
    cluster.waitForJettyToStop(stopped);
    try {
      cluster.waitForActiveCollection(collection, 2, 2);
      texts.put("300", List.of("bbbb", text(random)));
      update(new Gson().toJson(List.of(Map.of("id", "300", "body", texts.get("300")))));
      agree(texts, random);
    } finally {
      cluster.startJettySolrRunner(stopped);
      cluster.waitForAllNodes(30);
    }
    cluster.waitForActiveCollection(collection, 2, 4);
    assertPacked();
    agree(texts, random);
    ok(send("/admin/luke", "", "fl=*"));
  }

  private static String text(Random random) {
    return random
        .ints(random.nextInt(400), 0, 5)
        .mapToObj(i -> "abя A".substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private void agree(Map<String, List<String>> texts, Random random) throws IOException {
    for (int round = 0; round < 20; round++) {
      String literal = ("a" + text(random) + "bbbb").substring(0, 5);
      assertEquals(
          having(texts, value -> value.contains(literal)), ids("{!substring f=body}" + literal));
      String inAnyCase =
          having(texts, value -> value.replace('A', 'a').contains(literal.replace('A', 'a')));
      assertEquals(inAnyCase, ids("body:*" + literal.replace(" ", "\\ ") + "*"));
      assertEquals(inAnyCase, ids("*:*", "fq=body:/" + literal + "/"));
    }
  }

  private static String having(Map<String, List<String>> texts, Predicate<String> test) {
    return texts.keySet().stream()
        .filter(id -> texts.get(id).stream().anyMatch(test))
        .collect(Collectors.joining(" "));
  }

  /** In every replica, each document has its text in format 2. */
  private void assertPacked() throws IOException {
    for (JettySolrRunner node : cluster.getJettySolrRunners()) {
      for (SolrCore core : node.getCoreContainer().getCores()) {
        if (core.getName().startsWith(collection)) {
          core.withSearcher(
              searcher -> {
                SearchProfile profile =
                    new SubstringQuery("body", SubstringPattern.literal("absent words"))
                        .profile(searcher);
                assertTrue(profile.toString(), profile.pages() > 0 && profile.candidates() == 0);
                return profile;
              });
        }
      }
    }
  }

  public void testParsersOptionsAndHighlights() throws Exception {
    create("parsers", "rich");
    update(
        "[{id: '1', body: ['first', 'A <b>Banana</b> split'], old: 'ba-nana', bare: 'Foo Bar', street: 'Straße', unstored: x, tag: 'abc'},"
            + " {id: '2', body: '"
            + "and so on\\n".repeat(30_000)
            + "the café lamp,\\nwas lit'}, {id: '3'}]");
    assertEquals("1", ids("body:*nana\\<*"));
    assertEquals("1", ids("body:/B[a-z]+\\W/"));
    assertEquals("1", ids("*nan*", "defType=edismax", "qf=body id"));
    assertEquals("1", ids("body:/B.n/", "defType=edismax"));
    assertEquals("2 3", ids("-body:*nan*"));
    assertEquals("", ids("body:*NAN* body:*nan"));
    assertEquals("1", ids("+body:BANANA +body:Ban* +body:*ANA +body:[B TO C] +body:*"));
    assertEquals("1", ids("+bare:\"o b\" +bare:*OO* +bare:ba* +bare:*"));
    assertEquals(
        "1",
        ok(send("/get", "", "id=1", "fq=body:*ANA"))
            .getAsJsonObject("doc")
            .get("id")
            .getAsString());
    assertEquals("1", ids("+all:*a\\-n* +all:*irs*"));
    assertEquals("1", ids("+street:*STRASSE* +street:/sträß./ +street:*S?r*"));
    assertEquals("2", ids("{!substring f=body fold=true}ＣＡＦＥ"));
    assertEquals("", ids("{!substring f=body}cafe\u0301"));
    assertEquals("2", ids("{!substring f=body any_normal_form=true}cafe\u0301"));
    assertEquals("1", ids("{!substring f=old}a-n"));
    assertEquals("1", ids("{!substring f=tag}bc"));
    assertEquals("1 2", ids("{!substring f=body value=irs value=afé}"));
    assertEquals(
        "2",
        ids(
            "{!substring f=body case_insensitive=true ignore_accents=true loose_text=true whole_words=true typos=1}CAFE lemp was"));
    assertEquals("1", ids("{!substring f=body syntax=regex}\\bsplit$"));

    assertHighlights(
        "{'1': {body: ['A &lt;b&gt;B<em>anana</em>&lt;/b&gt; <em>split</em>']}}",
        "q=body:*ana* AND body:split");
    assertHighlights(
        "{'2': {body: ['the café [lamp],']}}",
        "q={!substring f=body}lamp",
        "hl.tag.pre=[",
        "hl.tag.post=]");
    assertHighlights(
        "{'1': {old: ['<em>ba</em>-nana']}}",
        "q=old:ba",
        "hl.fl=old",
        "hl.method=original",
        "hl.encoder=");
    assertHighlights("{'1': {all: ['b<em>a-n</em>ana']}}", "q=all:*a\\-n*", "hl.fl=all");
    assertHighlights("{'1': {old: ['<em>ba</em>-nana']}}", "q=old:ba body:*irs*", "hl.fl=old");
    assertHighlights(
        "{'1': {body: ['A <b>B<em>anana</em></b> split'], substring_matches: [{field: body, value: 1, start: 6, end: 9, pattern: 0}],"
            + " substring_matches_truncated: [true]}}",
        "q={!substring f=body}ana",
        "hl.substring.matches=1",
        "hl.encoder=simple");

    refused("look-around", send("/select", "", "q={!substring f=body syntax=regex}a(?=b)"));
    refused("look-around", send("/select", "", "q=body:/a(?=b)/"));
    refused("", send("/select", "", "q=body:/a(/"));
    assertHighlights(
        "{'1': {body: ['A &lt;b&gt;<em>Ban</em>ana&lt;/b&gt; <em>spl</em>i<em>t</em>']}}",
        "q={!substring f=body and=spl and=t not=lamp within=line}Ban");
    assertEquals("1", ids("{!substring f=body and=split within=8}Ban"));
    assertEquals("", ids("{!substring f=body and=split within=7}Ban"));
    assertEquals("", ids("{!substring f=body not=SPLIT case_insensitive=true within=line}banana"));
    refused("[within] must be", send("/select", "", "q={!substring f=body and=b within=page}a"));
    refused("there is no pattern", send("/select", "", "q={!substring f=body not=a}"));
    refused("no parameter colour", send("/select", "", "q={!substring f=body colour=red}a"));
    refused("not stored", send("/select", "", "q={!substring f=unstored}x"));
    refused("there is no pattern", send("/select", "", "q={!substring f=body}"));
  }

  public void testTheTokenizersAndRankingByFit() throws Exception {
    create("names", "rich");
    update(
        "[{id: '1', name: Musica, page: '<i>Gummiboots</i>'}, {id: '2', name: 'Nord ICA'}, {id: '3', name: ICA}, {id: '4', name: 'Ёж'}]");
    String ranked =
        select("q={!substring f=name case_insensitive=true score=fit}ica", "fl=id")
            .getAsJsonObject("response")
            .get("docs")
            .toString();
    assertEquals("321", ranked.replaceAll("\\D", ""));
    assertEquals("1", ids("{!term f=page}boot"));
    assertEquals("1", ids("{!term f=page}Gummiboot"));
    assertEquals("1", ids("{!term f=name}usic"));
    ok(send("/admin/luke", "", "fl=name"));
    refused("[score] must be", send("/select", "", "q={!substring f=name score=best}ica"));
  }

  public void testUpdatesKeepTheTextAndShowNothingHidden() throws Exception {
    create("updates", "rich");
    update(
        "[{id: '1', body: [one, two], old: three, _childDocuments_: [{id: '1a', body: [four, five]}, {id: '1b', body: six}]},"
            + " {id: '2', body: seven, old: eight, tag: a}, {id: '3', unstored: nine}]");
    assertEquals(
        400,
        send("/update", "[{\"id\": \"4\", \"body\": \"lost\", \"old\": [\"a\", \"b\"]}]").status);
    // In JSON, Solr would take "add" for a field of the catch-all.
    ok(
        send(
            "/update",
            "<add><doc><field name='id'>2</field><field name='tag' update='add'>b</field>"
                + "<field name='body' update='add'>ten</field></doc></add>",
            "commit=true"));
    assertEquals("1a", ids("body:*iv*"));
    assertEquals("1b", ids("all:*ix*"));
    assertEquals("", ids("body:*ost*"));
    assertEquals("2", ids("+body:*eve* +body:*ten* +all:*igh* +all:*ten* +tag:a"));
    for (Reply reply : List.of(send("/select", "", "q=*:*", "fl=*"), send("/get", "", "id=2"))) {
      assertFalse(ok(reply).toString(), reply.body.toString().contains("_substring"));
    }

    refused("look-around", send("/update", "{\"delete\": {\"query\": \"-body:/a(?=b)/\"}}"));
    refused(
        "look-around",
        send(
            "/update",
            "<delete><query>{!join from=id to=id score=none}body:/a(?=b)/</query></delete>"));
    refused(
        "not stored",
        send("/update", "{\"delete\": {\"query\": \"{!substring f=unstored}nine\"}}"));
    update("{delete: {query: '{!substring f=old}igh'}}");
    ok(send("/update", "{\"delete\": {\"query\": \"body:*ix*\"}}", "commit=true", "timeAllowed=0"));
    update("[{id: '5', body: eleven}]");
    assertEquals("1 1a 3 5", ids("*:*"));
  }

  public void testTimeAllowedStopsAScanInsideAValue() throws Exception {
    create("slow", "rich");
    // This regex has more states than a cache holds, and the scan would take minutes.
    update(
        "[{id: '1', bare: '"
            + new Random(1)
                .ints(8_000_000, 'a', 'c')
                .mapToObj(Character::toString)
                .collect(Collectors.joining())
            + "'}]");
    String slow = "{!substring f=bare syntax=regex}a[ab]{999}[ab]{999}[^ab]";
    for (String place : List.of("q", "fq", "fq")) {
      JsonObject reply = select(place + "=" + slow, "q=*:*", "timeAllowed=300");
      assertEquals(
          reply.toString(),
          "true",
          String.valueOf(reply.getAsJsonObject("responseHeader").get("partialResults")));
    }
    new TimeOut(10, TimeUnit.SECONDS, TimeSource.NANO_TIME)
        .waitFor("a shard goes on scanning after the reply", () -> !scanning());
  }

  private static boolean scanning() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Stream::of)
        .anyMatch(frame -> frame.getClassName().startsWith("dev.substring.search."));
  }

  public void testAFieldThatChangesItsTypeIsScannedOrRefused() throws Exception {
    UnaryOperator<String> withCopy =
        schema -> schema.replace("<uniqueKey>", MORE_FIELDS + "<uniqueKey>");
    upload(
        "before",
        schema ->
            withCopy
                .apply(schema)
                .replaceFirst("dev.substring.solr.SubstringTextField", "solr.TextField"),
        config -> config);
    upload("after", withCopy, config -> config);
    create("changed", "before");
    update("[{id: '1', body: banana}]");
    CollectionAdminRequest.modifyCollection(collection, Map.of("collection.configName", "after"))
        .process(cluster.getSolrClient());
    CollectionAdminRequest.reloadCollection(collection).process(cluster.getSolrClient());
    assertEquals("1", ids("body:*nan*"));
    refused("index them again", send("/select", "", "q=all:*nan*"));
    refused("index them again", send("/update", "{\"delete\": {\"query\": \"-all:*nan*\"}}"));
    update("[{id: '1', body: banana}]");
    assertEquals("1", ids("all:*nan*"));
  }

  public void testASlowSetUpIsReportedAndStillRight() throws Exception {
    upload("slow", schema -> schema, OneCore::withNoElement);
    try (LogListener codec = LogListener.warn("dev.substring").substring("SubstringCodecFactory")) {
      create("unaided", "slow");
      assertEquals(4, codec.getCount());
      codec.getQueue().clear();
    }
    update("[{id: '1', body: [one, banana]}]");
    assertEquals("1", ids("body:*nan*"));
    refused("look-around", send("/update", "{\"delete\": {\"query\": \"-body:/a(?=b)/\"}}"));
    refused(
        "look-around",
        send(
            "/update",
            "<delete><query>{!edismax qf=body uf='* _query_'}*:* -_query_:\"{!lucene}body:/a(?=b)/\"</query></delete>"));
    update("[{id: '2', body: ananas}]");
    assertEquals("1 2", ids("body:*nan*"));
  }
}
