package dev.substring.benchmark;

import static dev.substring.SubstringPattern.allOf;
import static dev.substring.SubstringPattern.literal;
import static dev.substring.benchmark.Indexes.FIELD;

import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Tuning;
import dev.substring.benchmark.DrawnQuery.Kind;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.benchmark.PairedTimer.Entry;
import dev.substring.benchmark.PairedTimer.Result;
import dev.substring.combine.Definition;
import dev.substring.combine.Scope;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;

/** Patterns that combine, and groups. */
final class QuestionsSuite {
  private static final String TABLE = "And, not, near and groups";
  private static final int PAIRS = 48;
  private static final String LOGINS = "from (\\S+) port";

  private final Settings settings;
  private final Corpus corpus;
  private final IndexSearcher searcher;
  private final Figures.Column column;

  private QuestionsSuite(String name, Settings settings, Figures figures) throws IOException {
    this.settings = settings;
    corpus = Corpus.load(name, settings);
    searcher = Indexes.searcher(settings, corpus, Design.FORMAT_2, Shape.MERGED);
    column = figures.column(TABLE, name);
  }

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    new QuestionsSuite("books", settings, figures).paragraphs();
    new QuestionsSuite("lines", settings, figures).lines();
    QuestionsSuite logs = new QuestionsSuite("logs", settings, figures);
    logs.lines();
    logs.groups();
    return figures;
  }

  /** Two words each, of which the second is common. */
  private List<List<String>> pairs(Kind first) {
    QueryDrawer drawer = new QueryDrawer(corpus, settings);
    Supplier<String> seconds = drawer.commonWords();
    Supplier<String> firsts = first == Kind.COMMON ? seconds : drawer.words(first, 5);
    List<List<String>> pairs = new ArrayList<>();
    while (pairs.size() < PAIRS) {
      pairs.add(List.of(firsts.get(), seconds.get()));
    }
    return pairs;
  }

  private List<Result> measure(
      List<List<String>> pairs,
      Function<List<String>, Task> ours,
      Function<List<String>, Task> peer)
      throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (List<String> pair : pairs) {
      DrawnQuery drawn = new DrawnQuery(Kind.LITERAL, String.join(" ", pair));
      entries.add(new Entry(drawn, ours.apply(pair), List.of(peer.apply(pair))));
    }
    PairedTimer.breakIn(entries, settings);
    return PairedTimer.run(column.name(), entries, settings);
  }

  private void paragraphs() throws IOException {
    List<TextBuffer> texts =
        corpus.documents().stream().map(text -> new TextBuffer().set(List.of(text))).toList();
    List<List<String>> pairs = pairs(Kind.RARE);
    List<Result> results =
        measure(
            pairs,
            pair ->
                () -> matches(allOf(literal(pair.get(1)), literal(pair.get(0))).withinParagraph()),
            pair -> () -> scan(texts, pair));
    List<Task> rare =
        pairs.stream().<Task>map(pair -> () -> matches(literal(pair.get(0)))).toList();
    PairedTimer.breakInEngine(rare, settings);
    double[] alone = PairedTimer.micros(rare, new long[rare.size()], settings);
    double ours = Figures.mean(results, Result::ours);
    column
        .add("All matches of a rare and a common word in one paragraph", Measure.MICROSECONDS, ours)
        .add(
            "… over the time for the rare word alone",
            Measure.SIZE,
            ours / Figures.mean(Arrays.stream(alone).boxed().toList(), time -> time))
        .speedUp("… beside our own scan", results);
  }

  private long matches(SubstringPattern pattern) throws IOException {
    return Work.matches(searcher, new SubstringQuery(FIELD, pattern), false);
  }

  /** The text is in memory as UTF-8. */
  private static long scan(List<TextBuffer> texts, List<String> words) throws IOException {
    List<Definition> parts =
        words.stream()
            .map(
                word ->
                    Definition.of(Specification.of(Specification.Syntax.LITERAL, List.of(word))))
            .toList();
    Finder finder =
        Definition.allOf(parts)
            .within(Scope.PARAGRAPH)
            .compile(Tuning.DEFAULT)
            .finder(new WorkMeter());
    long count = 0;
    for (TextBuffer text : texts) {
      for (finder.restart(text); finder.next(); ) {
        count++;
      }
    }
    return count;
  }

  /** Where a document is a line, a Boolean query asks the same. */
  private void lines() throws IOException {
    List<List<String>> pairs = pairs(Kind.COMMON);
    for (Occur occur : List.of(Occur.FILTER, Occur.MUST_NOT)) {
      column.speedUp(
          "Counting lines with one common word "
              + (occur == Occur.FILTER ? "and" : "but not")
              + " another, beside a clause for each",
          measure(pairs, pair -> () -> combined(pair, occur), pair -> () -> clauses(pair, occur)));
    }
  }

  private long combined(List<String> pair, Occur occur) throws IOException {
    SubstringPattern first = literal(pair.get(0));
    SubstringPattern second = literal(pair.get(1));
    SubstringPattern both = occur == Occur.FILTER ? allOf(first, second) : first.without(second);
    return searcher.count(new SubstringQuery(FIELD, both.withinLine()));
  }

  private long clauses(List<String> pair, Occur occur) throws IOException {
    return searcher.count(
        new BooleanQuery.Builder()
            .add(new SubstringQuery(FIELD, literal(pair.get(0))), Occur.FILTER)
            .add(new SubstringQuery(FIELD, literal(pair.get(1))), occur)
            .build());
  }

  private void groups() throws IOException {
    List<Result> results =
        measure(List.of(List.of(LOGINS)), unused -> this::countGroup, unused -> this::countByJdk);
    column
        .speedUp("Counting by the group of `" + LOGINS + "`, beside `java.util.regex`", results)
        .add("… our time for it", Measure.MICROSECONDS, results.get(0).ours());
  }

  private long countGroup() throws IOException {
    SubstringQuery query = new SubstringQuery(FIELD, SubstringPattern.regex(LOGINS));
    MatchReader reader = new MatchReader(searcher, query);
    Map<String, Integer> counts = new HashMap<>();
    for (DocIdSetIterator hits = Work.hits(searcher, query);
        hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; ) {
      for (MatchCursor cursor = reader.cursor(hits.docID()); cursor.next(); ) {
        counts.merge(cursor.group(1), 1, Integer::sum);
      }
    }
    return counts.hashCode();
  }

  private long countByJdk() {
    Matcher matcher = Pattern.compile(LOGINS).matcher("");
    Map<String, Integer> counts = new HashMap<>();
    for (String line : corpus.documents()) {
      for (matcher.reset(line); matcher.find(); ) {
        counts.merge(matcher.group(1), 1, Integer::sum);
      }
    }
    return counts.hashCode();
  }
}
