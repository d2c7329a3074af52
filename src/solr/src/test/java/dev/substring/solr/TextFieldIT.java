package dev.substring.solr;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.request.schema.SchemaRequest;
import org.apache.solr.common.SolrException;

/** The field type beside a {@code solr.TextField} with the same analyzer. */
public class TextFieldIT extends OneCore {
  private static final String LOWER = "<filter name='lowercase'/>";
  private static final String ASCII = "<filter name='asciiFolding'/>";
  private static final String ACCENTS = "<charFilter name='mapping' mapping='accents.txt'/>";

  private static String analyzer(String parts) {
    return "<analyzer><tokenizer name='standard'/>" + parts + "</analyzer>";
  }

  private static String multiTerm(String parts) {
    return "<analyzer type='multiterm'><tokenizer name='whitespace'/>" + parts + "</analyzer>";
  }

  /** A type and its field, with a copy of {@code body}. */
  private static String field(String name, String type, String attributes, String analyzers) {
    return "<fieldType name='%1$s' class='%2$s' %3$s>%4$s</fieldType><field name='%1$s' type='%1$s'/><copyField source='body' dest='%1$s'/>"
        .formatted(name, type, attributes, analyzers);
  }

  private static String ours(String name, String attributes, String analyzers) {
    return field(name, SubstringTextField.class.getName(), attributes, analyzers);
  }

  private void writeAccents() throws Exception {
    home = createTempDir();
    Files.writeString(
        Files.createDirectories(home.resolve("books/conf")).resolve("accents.txt"),
        "\"é\" => \"e\"\n");
  }

  public void testQueriesOnWordsAnswerAsOnATextField() throws Exception {
    List<String> analyzers =
        List.of(
            analyzer(LOWER),
            analyzer(""),
            analyzer(LOWER + ASCII + "<filter name='porterStem'/>"),
            analyzer(ACCENTS + LOWER),
            analyzer(LOWER + ASCII) + multiTerm(""),
            analyzer(ACCENTS) + multiTerm(ACCENTS + "<filter name='stop'/>"),
            analyzer("<filter name='uppercase'/>") + multiTerm("<filter name='uppercase'/>"),
            "<analyzer class='org.apache.lucene.analysis.standard.StandardAnalyzer'/>");
    StringBuilder fields = new StringBuilder();
    for (int i = 0; i < analyzers.size(); i++) {
      fields.append(ours("ours" + i, "", analyzers.get(i)));
      fields.append(field("stock" + i, "solr.TextField", "", analyzers.get(i)));
    }
    writeAccents();
    start(withFields(fields.toString()), config -> config);
    List<String> texts =
        List.of("The Wizard is away", "wizards café", "CAFÉ Straße", "a lizard then", "Zebra");
    for (int i = 0; i < texts.size(); i++) {
      add("" + i, texts.get(i));
    }
    solr.add(sdoc("id", "9"));
    solr.commit();
    assertEquals("0", ids("body:Wizzard~1"));

    List<String> terms =
        List.of(
            "Wizzard~1",
            "WIZARD~2",
            "Cáfé~1",
            "the~1",
            "Wiz*",
            "CAFÉ*",
            "café*",
            "the*",
            "Wiz\\ a*",
            "*ARD",
            "*ard",
            "W?Z*D",
            "?afé",
            "Stra?e",
            "W?z\\ a",
            "*",
            "[A TO M]",
            "{Café TO Wizard]",
            "[W TO *]",
            "[the TO zz]");
    List<String> queries = new ArrayList<>();
    for (String term : terms) {
      queries.add("@:" + term);
      queries.add("{!edismax qf=id}@:" + term);
      queries.add("{!edismax qf=@}" + term);
      queries.add("{!complexphrase}@:" + term);
      queries.add("{!complexphrase}@:\"" + term + " is\"");
      queries.add("{!simple qf=@}" + term);
    }
    queries.addAll(
        List.of(
            "{!complexphrase}@:\"*IZA* is\"",
            "{!complexphrase}@:*afé*",
            "{!complexphrase}@:/W.z.*/",
            "{!prefix f=@}Wiz",
            "{!prefix f=@}wiz",
            "{!fuzzy f=@ maxEdits=1}Wizzard"));
    List<String> differences = new ArrayList<>();
    int withHits = 0;
    for (int i = 0; i < analyzers.size(); i++) {
      for (String query : queries) {
        String expected = answer(query, "stock" + i);
        String actual = answer(query, "ours" + i);
        withHits += expected.contains("<em>") ? 1 : 0;
        if (!expected.equals(actual)) {
          differences.add(query + " with analyzer " + i + ": " + actual + ", not " + expected);
        }
      }
    }
    assertEquals("", String.join("\n", differences));
    assertTrue("only " + withHits, withHits > queries.size());
  }

  /** The hits and their highlights, or the status of a failure. */
  private String answer(String query, String field) throws Exception {
    try {
      return solr.query(
              params(
                  "q", query.replace("@", field), "sort", "id asc", "hl", "true", "hl.fl", field))
          .getHighlighting()
          .toString()
          .replace(field, "");
    } catch (SolrException failure) {
      return "status " + failure.code();
    } catch (SolrServerException failure) {
      return failure.getRootCause().getClass().getName();
    }
  }

  /** Which of case, an accent and a spelled-out letter a literal ignores, and then a regex. */
  private String ignored(String field) throws Exception {
    List<String> ignored = new ArrayList<>();
    assertEquals(field, "1", ids(field + ":*Café*"));
    for (String[] probe :
        new String[][] {
          {"case", "*cAF*"},
          {"accents", "*afe*"},
          {"fold", "*trasse*"},
          {"/case/", "/cAF.\\W/"},
          {"/accents/", "/afe\\W/"}
        }) {
      if (!ids(field + ":" + probe[1]).isEmpty()) {
        ignored.add(probe[0]);
      }
    }
    return String.join(" ", ignored);
  }

  public void testPatternsIgnoreWhatTheAnalyzerDoesUnlessAnAttributeSaysOtherwise()
      throws Exception {
    String folding = analyzer(LOWER + ASCII);
    String[][] types = {
      {"", "", ""},
      {"", analyzer(""), ""},
      {"", analyzer(LOWER), "case /case/"},
      {"", analyzer(ACCENTS), "accents /accents/"},
      {"", analyzer(ACCENTS + LOWER), "case accents /case/ /accents/"},
      {"", folding, "case accents fold /case/ /accents/"},
      {"indexed='false'", analyzer(LOWER), "case /case/"},
      {"", folding + multiTerm(""), ""},
      {"", analyzer("") + multiTerm(ACCENTS), "accents /accents/"},
      {"", folding + multiTerm(LOWER + "<filter name='length' min='3' max='99'/>"), "case /case/"},
      {"ignoreCase='false'", analyzer(LOWER), ""},
      {"ignoreAccents='true'", analyzer(LOWER), "case accents /case/ /accents/"},
      {"ignoreCase='true'", analyzer(""), "case /case/"},
      {"ignoreCase='false'", folding, "accents /accents/"},
      {"ignoreAccents='false'", folding, "case /case/"},
      {"fold='false'", folding, "case accents /case/ /accents/"},
      {"fold='true'", analyzer(""), "case accents fold /case/ /accents/"},
      {"fold='true' ignoreCase='false'", analyzer(""), "accents /accents/"}
    };
    StringBuilder fields = new StringBuilder();
    for (int i = 0; i < types.length; i++) {
      fields.append(ours("f" + i, types[i][0], types[i][1]));
    }
    writeAccents();
    start(withFields(fields.toString()), config -> config);
    add("1", "Café Straße");
    solr.commit();
    for (int i = 0; i < types.length; i++) {
      assertEquals(types[i][0] + types[i][1], types[i][2], ignored("f" + i));
    }
  }

  public void testAManagedSchemaIsSavedWithItsAttributesAndItsAnalyzer() throws Exception {
    start(
        withFields(
            ours("exact", "ignoreCase='false'", analyzer(LOWER))
                + ours("own", "", analyzer("") + multiTerm(LOWER))),
        config -> config.replace("ClassicIndexSchemaFactory", "ManagedIndexSchemaFactory"));
    add("1", "Café Straße");
    solr.commit();
    new SchemaRequest.AddField(Map.of("name", "more", "type", "string")).process(solr);
    solr.getCoreContainer().reload("books");
    String saved = Files.readString(home.resolve("books/conf/managed-schema.xml"));
    assertTrue(saved, saved.contains("name=\"more\""));
    assertEquals("", ignored("exact"));
    assertEquals("case /case/", ignored("own"));
    assertEquals("case /case/", ignored("body"));
  }

  public void testAFieldWithNoWordsTakesItsTermsAsTyped() throws Exception {
    start(
        withFields(ours("bare", "indexed='false' ignoreCase='false'", analyzer(LOWER))),
        config -> config);
    add("1", "The Wizard");
    add("2", "the wizard");
    solr.commit();
    for (String query :
        List.of(
            "bare:Wiz*",
            "bare:W?z",
            "bare:*Wizard",
            "{!edismax qf=bare}Wiz*",
            "{!simple qf=bare}Wiz*",
            "{!prefix f=bare}Wiz")) {
      assertEquals(query, "1", ids(query));
    }
  }

  public void testAPatternIsJudgedByOurRulesAndNotByLucenes() throws Exception {
    start(schema -> schema, config -> config);
    add("1", "a \"wizard\" <b> is away, far from the ferry");
    add("2", "archwizard \uFFFF.");
    solr.commit();
    for (String parser : List.of("", "{!edismax qf=body}")) {
      for (String term :
          List.of("/\\bwizard/", "/d\"/", "/<b/", "/a.{34}y/", "*a" + "?".repeat(34) + "y*")) {
        assertEquals(parser + term, "1", ids(parser + "body:" + term));
      }
      assertEquals("2", ids(parser + "body:/\uFFFF\\./"));
      assertEquals("", ids(parser + "body:/\uFFFFarch/"));
      assertRefused("", parser + "*:* -body:/a(/");
    }
    solr.deleteByQuery("body:/\\bwizard/");
    assertEquals("2", committedIds());
  }
}
