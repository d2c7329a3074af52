package dev.substring.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.substring.SubstringPattern;
import dev.substring.cli.input.DocumentId;
import dev.substring.cli.input.IdFilter;
import dev.substring.cli.output.Found;
import dev.substring.cli.output.OffsetsFormat;
import dev.substring.cli.output.Request;
import dev.substring.cli.output.Sought;
import dev.substring.cli.search.OpenIndex;
import dev.substring.cli.serve.Exchange.Refusal;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Console;
import dev.substring.shared.PatternOptions;
import dev.substring.shared.PatternOptions.Switch;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The search page, and the JSON that it asks for. It serves nothing but what the index holds. */
public final class SearchPage {
  private static final int MAX_NUMBER = 1 << 30;

  /** The page's check boxes that turn an option on. */
  private static final Map<String, Switch> SWITCHES =
      Map.of(
          "accents",
          Switch.IGNORE_ACCENTS,
          "fold",
          Switch.FOLD,
          "words",
          Switch.WHOLE_WORDS,
          "loose",
          Switch.LOOSE_TEXT);

  private final OpenIndex.Source source;
  private final IndexFolder folder;
  private final Console console;
  private final Gson gson = new Gson();
  private final String html;
  private final String policy;

  /** Counts the matches and documents of a search. */
  private static final class Totals implements Found.Sink {
    long matches;
    long documents;

    @Override
    public boolean accept(Found found) {
      matches += found.count();
      documents += found.first() ? 1 : 0;
      return true;
    }
  }

  public SearchPage(OpenIndex.Source source, IndexFolder folder, Console console)
      throws IOException {
    this.source = source;
    this.folder = folder;
    this.console = console;
    String style = resource("page.css");
    String script = resource("page.js");
    html =
        resource("page.html")
            .replace("<style>", "<style>" + style)
            .replace("<script>", "<script>" + script);
    policy =
        ("Content-Security-Policy: default-src 'none'; style-src "
                + hash(style)
                + "; script-src "
                + hash(script))
            + "; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n";
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(SearchPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    }
  }

  private static String hash(String text) {
    try {
      return "'sha256-"
          + Base64.getEncoder()
              .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
          + "'";
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("every JDK has SHA-256", impossible);
    }
  }

  void send(Exchange exchange, int status) throws IOException {
    exchange.reply(status, "text/html", html, policy);
  }

  void answer(Exchange exchange) throws IOException {
    Map<String, String> query = exchange.query;
    if (exchange.route.equals("GET /")) {
      send(exchange, 200);
      return;
    } else if (!List.of("GET /results", "GET /totals", "GET /passages", "GET /text")
        .contains(exchange.route)) {
      throw new Refusal(404, "there is nothing here");
    }
    Request request = request(query, exchange.route.equals("GET /totals"));
    DocumentId id =
        new DocumentId(query.getOrDefault("name", ""), query.get("file"), number(query, "number"));
    int skip = number(query, "skip");
    String version = query.getOrDefault("version", "");
    int value = number(query, "value");
    int offset = number(query, "offset");
    source.use(
        folder,
        console,
        index -> {
          Object answer =
              switch (exchange.route) {
                case "GET /results" -> new Browsing(index, request).results(skip, version);
                case "GET /passages" -> new Browsing(index, request).passages(id, skip, version);
                case "GET /text" -> new Browsing(index, request).text(id, value, offset);
                default -> {
                  Totals totals = new Totals();
                  index.search(request, List.of(), console, totals);
                  yield Map.of(
                      "matches",
                      totals.matches,
                      "documents",
                      totals.documents,
                      "loosely",
                      totals.matches == 0 && finds(index, request.loosely()),
                      "folded",
                      totals.matches == 0 && finds(index, request.folded()));
                }
              };
          exchange.reply(200, "application/json", gson.toJson(answer));
        });
  }

  private boolean finds(OpenIndex index, @Nullable Request probe) throws IOException {
    Found.Any any = new Found.Any();
    if (probe != null) {
      index.search(probe, List.of(), console, any);
    }
    return any.found();
  }

  private static Request request(Map<String, String> query, boolean countOnly) {
    String text = query.getOrDefault("q", "");
    SubstringPattern pattern =
        switch (query.getOrDefault("kind", "")) {
          case "regex" -> SubstringPattern.regex(text);
          case "wildcard" -> SubstringPattern.wildcard(text);
          default -> SubstringPattern.literal(text).anyNormalForm();
        };
    Set<Switch> switches =
        query.containsKey("case") ? EnumSet.noneOf(Switch.class) : EnumSet.of(Switch.IGNORE_CASE);
    SWITCHES.entrySet().stream()
        .filter(box -> query.containsKey(box.getKey()))
        .forEach(box -> switches.add(box.getValue()));
    Integer typos = query.containsKey("typos") ? number(query, "typos") : null;
    boolean rank = query.containsKey("rank") && !countOnly;
    return new Request(
        Sought.of(
            new PatternOptions(switches, typos, query.containsKey("overlap")).applyTo(pattern)),
        IdFilter.ALL,
        null,
        null,
        new OffsetsFormat(),
        countOnly,
        Request.Listing.MATCHES,
        rank,
        Request.NO_LIMIT);
  }

  private static int number(Map<String, String> query, String name) {
    String given = query.getOrDefault(name, "0");
    if (!given.matches("[0-9]{1,10}") || Long.parseLong(given) > MAX_NUMBER) {
      throw new Refusal(400, name + " must be a whole number from 0 to " + MAX_NUMBER);
    }
    return Integer.parseInt(given);
  }
}
