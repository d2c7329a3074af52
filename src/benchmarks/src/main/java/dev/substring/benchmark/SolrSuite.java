package dev.substring.benchmark;

import com.google.gson.Gson;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;

/**
 * {@code *foo*} on one Solr node, on our field and on a text field, with the example's
 * configuration.
 */
final class SolrSuite {
  private static final int QUERIES = 48;
  private static final int BATCH = 10_000;

  /** It keeps case and punctuation, so that both fields give the same answer for letters. */
  private static final String TEXT_FIELD =
      "<fieldType name='text' class='solr.TextField'><analyzer><tokenizer name='whitespace'/></analyzer></fieldType>"
          + "<field name='text' type='text' stored='false'/><copyField source='body' dest='text'/>";

  private SolrSuite() {}

  static Figures run(Settings settings) throws IOException {
    Path home = settings.scratch().resolve("solr").toAbsolutePath();
    IOUtils.rm(home);
    Path conf = Files.createDirectories(home.resolve("lines/conf"));
    Path example = Path.of("examples/solr/conf");
    Files.copy(example.resolve("solrconfig.xml"), conf.resolve("solrconfig.xml"));
    Files.writeString(
        conf.resolve("schema.xml"),
        Files.readString(example.resolve("schema.xml"))
            // The peer heeds case.
            .replace("SubstringTextField\"", "SubstringTextField\" ignoreCase=\"false\"")
            .replace("<uniqueKey>", TEXT_FIELD + "<uniqueKey>"));
    Files.writeString(home.resolve("lines/core.properties"), "");
    Files.writeString(home.resolve("solr.xml"), "<solr/>");
    Files.copy(
        Path.of("target/solr9/lucene-substring-solr9.jar"),
        Files.createDirectory(home.resolve("lib")).resolve("substring.jar"));
    String classPath =
        "src/solr/target/solr9/test-classes"
            + File.pathSeparator
            + Files.readString(Path.of("src/solr/target/solr9/class-path"));
    Process node =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-Dsolr.install.dir=" + home,
                "-cp",
                classPath,
                "dev.substring.solr.SolrNode",
                home.toString())
            .redirectError(home.resolve("errors.txt").toFile())
            .start();
    try (OutputStream unused = node.getOutputStream()) {
      String address =
          node.inputReader()
              .lines()
              .filter(line -> line.startsWith("listening at "))
              .findFirst()
              .orElseThrow(() -> new IOException("Solr did not start: see " + home));
      return measure(address.substring("listening at ".length()) + "/lines/", settings);
    } finally {
      node.destroy();
    }
  }

  private static Figures measure(String core, Settings settings) throws IOException {
    Corpus corpus = Corpus.load("lines", settings);
    List<String> lines = corpus.documents();
    for (int from = 0; from < lines.size(); from += BATCH) {
      List<Map<String, String>> batch =
          IntStream.range(from, Math.min(lines.size(), from + BATCH))
              .mapToObj(i -> Map.of("id", "" + i, "body", lines.get(i)))
              .toList();
      Http.send("POST", URI.create(core + "update"), new Gson().toJson(batch));
    }
    Http.send("POST", URI.create(core + "update?optimize=true&maxSegments=1"), "[]");
    List<Entry> entries = new ArrayList<>();
    for (DrawnQuery drawn : new QueryDrawer(corpus, settings).draw(QUERIES, QueryDrawer::letters)) {
      entries.add(
          new Entry(
              drawn, () -> count(core, "body", drawn), List.of(() -> count(core, "text", drawn))));
    }
    PairedTimer.breakIn(entries, settings);
    List<Result> results = PairedTimer.run("solr", entries, settings);
    Figures figures = new Figures();
    figures
        .column("On a Solr node, beside its own `*foo*` on a text field", "lines")
        .speedUp("Counting 5 to 12 letters", results)
        .add("… our time", Measure.MICROSECONDS, Figures.mean(results, Result::ours))
        .add("… the peer's", Measure.MICROSECONDS, Figures.mean(results, Result::peer));
    return figures;
  }

  private static long count(String core, String field, DrawnQuery drawn) throws IOException {
    return Http.send(
            "GET", URI.create(core + "select?rows=0&q=" + field + ":*" + drawn.text() + "*"), "")
        .getAsJsonObject("response")
        .get("numFound")
        .getAsLong();
  }
}
