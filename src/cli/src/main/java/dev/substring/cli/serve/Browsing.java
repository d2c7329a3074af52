package dev.substring.cli.serve;

import dev.substring.MatchCursor;
import dev.substring.Passage;
import dev.substring.SubstringHighlighter;
import dev.substring.TextSource;
import dev.substring.cli.input.DocumentId;
import dev.substring.cli.input.Label;
import dev.substring.cli.output.Matches;
import dev.substring.cli.output.Neighbours;
import dev.substring.cli.output.Request;
import dev.substring.cli.search.DocumentReader;
import dev.substring.cli.search.IndexSearch;
import dev.substring.cli.search.IndexedLines;
import dev.substring.cli.search.OpenIndex;
import dev.substring.cli.search.SourceFiles;
import dev.substring.cli.store.Schema;
import dev.substring.cli.system.Failure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.BytesRef;

/**
 * Answers the search page's requests. Each result is a record, which is sent as JSON. A result has
 * a version, so that the page never mixes two versions: a list that is continued from another
 * version restarts from its beginning.
 */
public final class Browsing {
  private static final int DOCUMENTS = 20;
  private static final int FIRST_PASSAGES = 3;
  private static final int MORE_PASSAGES = 50;

  private static final int NEIGHBOURS = 100;
  private static final int NEIGHBOUR_UNITS = 1_000;

  /** The UTF-16 units of text that are sent at a time. */
  private static final int STRETCH = 24_000;

  /** Some documents, and whether more follow. */
  public record Results(List<Hit> documents, boolean more, String version) {}

  /**
   * A document, with some of its passages, and whether more follow.
   *
   * @param stale whether its file is no longer as it was read
   */
  public record Hit(
      String title,
      DocumentId id,
      long matches,
      List<Shown> passages,
      boolean more,
      boolean stale,
      String version) {}

  /** A passage, and its line in the file with its field, page or chapter. */
  public record Shown(Passage passage, long line, String where) {}

  /**
   * A stretch of one value. {@code length} is the whole value's, in UTF-16 units. Marks count from
   * the stretch's start.
   *
   * @param before if the document is a line, the lines before it, each with its line end
   */
  public record Stretch(
      String title,
      int start,
      String text,
      List<Passage.Mark> marks,
      int length,
      String before,
      String after,
      String version) {}

  private final String generation;
  private final IndexSearcher searcher;
  private final Request request;
  private final DocumentReader reader;
  private final SourceFiles files;

  public Browsing(OpenIndex index, Request request) throws IOException {
    files = index.files();
    generation = Long.toString(index.generation());
    this.searcher = index.searcher;
    this.request = request;
    reader = new DocumentReader(searcher, request);
  }

  /** The next documents with a match, after the {@code shown} that the page already has. */
  public Results results(int shown, String version) throws IOException {
    int skip = version.equals(generation) ? shown : 0;
    List<Hit> hits = new ArrayList<>();
    IndexSearch.Docs docs = new IndexSearch(searcher, request, null).docs();
    for (int doc, seen = 0; (doc = docs.next()) >= 0; ) {
      Matches matches = reader.firstMatch(doc);
      // A record's numbers come last, so if its first match is in a number, all its matches are.
      if (matches != null
          && request.searches(reader.label(doc), matches.cursor())
          && seen++ >= skip) {
        if (skip + hits.size() == shown + DOCUMENTS) {
          return new Results(hits, true, generation);
        }
        hits.add(hit(doc, 0, FIRST_PASSAGES));
      }
    }
    return new Results(hits, false, generation);
  }

  /** A document's next passages, after the {@code shown} that the page already has. */
  public Hit passages(DocumentId id, int shown, String version) throws IOException {
    int doc = find(id);
    int skip = version.equals(version(doc)) ? shown : 0;
    return hit(doc, skip, shown - skip + MORE_PASSAGES);
  }

  private Hit hit(int doc, int skip, int count) throws IOException {
    Label label = reader.label(doc);
    List<Shown> shown = new ArrayList<>();
    for (Passage passage :
        new SubstringHighlighter(Schema.query(request.pattern()))
            .passages(searcher, doc, skip + count + 1)) {
      if (request.searches(label, passage.value())) {
        String field = label.field(passage.value());
        shown.add(
            new Shown(
                passage,
                label.linesBefore() + passage.line(),
                field != null ? field : label.outline().at(passage.start()).describe()));
      }
    }
    List<Shown> wanted = shown.stream().skip(skip).limit(count).toList();
    return new Hit(
        label.id().toString(),
        label.id(),
        reader.tally(doc).matches(),
        wanted,
        shown.size() > skip + count,
        files.change(label.id().source()) != null,
        version(doc));
  }

  /**
   * A document's version. For a line or record it is a hash of the text, which stays the same while
   * the file grows.
   */
  private String version(int doc) throws IOException {
    DocumentId id = reader.label(doc).id();
    String digest = id.number() > 0 ? "" : files.digest(id.source());
    return Integer.toHexString(digest.isEmpty() ? values(doc).hashCode() : digest.hashCode());
  }

  private List<String> values(int doc) throws IOException {
    List<LeafReaderContext> segments = searcher.getIndexReader().leaves();
    LeafReaderContext segment = segments.get(ReaderUtil.subIndex(doc, segments));
    return Objects.requireNonNull(TextSource.substringField().open(segment, Schema.TEXT))
        .get(doc - segment.docBase);
  }

  /**
   * The stretch of a value that contains an offset. A value is cut at fixed places, so the next
   * stretch is found by this stretch's end offset.
   */
  public Stretch text(DocumentId id, int value, int offset) throws IOException {
    int doc = find(id);
    List<String> values = values(doc);
    if (value >= values.size() || offset > values.get(value).length()) {
      throw new Failure(id + " has changed: search again");
    }
    String text = values.get(value);
    int number = offset / STRETCH - (offset < cut(text, offset / STRETCH) ? 1 : 0);
    int start = cut(text, number);
    int end = cut(text, number + 1);
    List<Passage.Mark> marks = new ArrayList<>();
    for (Matches all = reader.firstMatch(doc); all != null; all = all.next() ? all : null) {
      MatchCursor cursor = all.cursor();
      if (cursor.value() > value || (cursor.value() == value && cursor.start() >= end)) {
        break;
      } else if (cursor.value() == value && cursor.end() > start) {
        marks.add(
            new Passage.Mark(
                (int) Math.max(0, cursor.start() - start),
                (int) Math.min(end, cursor.end()) - start));
      }
    }
    Neighbours lines = new IndexedLines(searcher.getIndexReader());
    return new Stretch(
        id.toString(),
        start,
        text.substring(start, end),
        marks,
        text.length(),
        joined(lines.before(reader.label(doc), NEIGHBOURS)),
        joined(lines.after(reader.label(doc), NEIGHBOURS)),
        version(doc));
  }

  private static String joined(List<String> lines) {
    return lines.stream()
        .map(line -> Neighbours.cut(line, NEIGHBOUR_UNITS) + "\n")
        .collect(Collectors.joining());
  }

  /** Where a stretch starts: never inside a surrogate pair or a CRLF. */
  private static int cut(String text, int number) {
    int at = (int) Math.min((long) number * STRETCH, text.length());
    boolean inside =
        at > 0
            && at < text.length()
            && (Character.isLowSurrogate(text.charAt(at)) || text.startsWith("\r\n", at - 1));
    return inside ? at + 1 : at;
  }

  private int find(DocumentId id) throws IOException {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    query.add(
        SortedDocValuesField.newSlowExactQuery(Schema.NAME, new BytesRef(id.name())), Occur.FILTER);
    query.add(NumericDocValuesField.newSlowExactQuery(Schema.NUMBER, id.number()), Occur.FILTER);
    if (id.file() != null) {
      query.add(
          SortedDocValuesField.newSlowExactQuery(Schema.FILE, new BytesRef(id.file())),
          Occur.FILTER);
    }
    ScoreDoc[] found = searcher.search(query.build(), 1).scoreDocs;
    if (found.length == 0) {
      throw new Failure(id + " is not in the index");
    }
    return found[0].doc;
  }
}
