package dev.substring.cli.document;

import dev.substring.cli.document.PdfLines.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the page numbers and running heads, which would split a phrase that continues on the next
 * page. A mistake loses no text, since these lines are only moved.
 */
final class PdfMargins {
  /** Such as 12, - 12 -, 12 / 40 or xiv. */
  private static final Pattern PAGE_NUMBER =
      Pattern.compile(
          "[\\p{Pd}\\p{Ps}\\h·•|]*+(\\p{Nd}{1,5}+(\\h*+/\\h*+\\p{Nd}{1,5}+)?"
              + "|(?=[ivxl])l?x{0,3}(ix|iv|v?i{0,3}))[\\p{Pd}\\p{Pe}\\h·•|]*+");

  private static final Pattern NUMBER = Pattern.compile("\\p{Nd}{1,5}");

  /** Left and right pages have different running heads, so a head repeats two pages away. */
  private static final int NEAR_PAGES = 2;

  /** The most rows in a page's header, and in its footer. */
  private static final int MAX_ROWS = 2;

  private static final int MAX_LENGTH = 300;

  /** A height, at the top or the bottom of pages. */
  private record Place(int turn, boolean top, int height) {}

  /**
   * The outermost lines at one edge of a page.
   *
   * @param apart whether more than the usual space separates them from the rest
   */
  private record Row(int page, List<Line> lines, String text, boolean apart, boolean large) {}

  private final List<List<Line>> pages;
  private final Set<Line> found = Collections.newSetFromMap(new IdentityHashMap<>());

  private PdfMargins(List<List<Line>> pages) {
    this.pages = pages;
  }

  /** The margin lines, in a set that compares by identity. */
  static Set<Line> find(List<List<Line>> pages) {
    PdfMargins margins = new PdfMargins(pages);
    for (int i = 0; i < MAX_ROWS; i++) {
      margins.outermostRows().values().forEach(margins::judge);
    }
    return margins.found;
  }

  private Map<Place, List<Row>> outermostRows() {
    Map<Place, List<Row>> rows = new HashMap<>();
    for (int page = 0; page < pages.size(); page++) {
      List<Line> body = pages.get(page).stream().filter(line -> !found.contains(line)).toList();
      for (int edge = 0; edge < 8; edge++) {
        int turn = edge / 2;
        int up = edge % 2 == 0 ? 1 : -1;
        List<Line> inward =
            body.stream()
                .filter(line -> line.turn() == turn)
                .sorted(Comparator.comparingDouble(line -> -up * line.height()))
                .toList();
        if (!inward.isEmpty()) {
          Place place = new Place(turn, up > 0, Math.round(inward.get(0).height() / 2));
          rows.computeIfAbsent(place, key -> new ArrayList<>()).add(row(page, inward, body));
        }
      }
    }
    return rows;
  }

  private static Row row(int page, List<Line> inward, List<Line> body) {
    Line outer = inward.get(0);
    int count = 1;
    while (count < inward.size() && distance(outer, inward.get(count)) < outer.size() / 2) {
      count++;
    }
    List<Line> lines = inward.subList(0, count);
    boolean apart =
        count == inward.size()
            ? count < body.size()
            : distance(outer, inward.get(count)) > 1.7f * outer.size();
    double[] sizes = body.stream().mapToDouble(Line::size).sorted().toArray();
    String text = lines.stream().map(Line::text).collect(Collectors.joining(" ")).strip();
    return new Row(
        page,
        List.copyOf(lines),
        text,
        apart && text.length() <= MAX_LENGTH,
        outer.size() > 1.25 * sizes[(sizes.length - 1) / 2]);
  }

  private static float distance(Line a, Line b) {
    return Math.abs(a.height() - b.height());
  }

  /**
   * Picks the margin lines among the rows at one {@link Place}. If at least half are running heads,
   * the rows whose text changes by section count as running heads too.
   */
  private void judge(List<Row> rows) {
    List<Row> heads = new ArrayList<>();
    int running = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      List<Row> near =
          rows.subList(Math.max(0, i - NEAR_PAGES), Math.min(rows.size(), i + NEAR_PAGES + 1));
      boolean runs = near.stream().anyMatch(other -> runsOn(row, other));
      if (PAGE_NUMBER.matcher(row.text).matches()
          && (row.apart || runs || numbers(row).contains(1))) {
        found.addAll(row.lines);
      }
      if (row.apart && !row.large) {
        heads.add(row);
        running += runs ? 1 : 0;
      }
    }
    if (2 * running >= rows.size()) {
      heads.forEach(row -> found.addAll(row.lines));
    }
  }

  /**
   * Whether {@code other} is on a nearby page and has the same text, or a number that advances with
   * the pages.
   */
  private static boolean runsOn(Row row, Row other) {
    return row.page != other.page
        && Math.abs(row.page - other.page) <= NEAR_PAGES
        && (row.text.equals(other.text) || !Collections.disjoint(numbers(row), numbers(other)));
  }

  /**
   * For each number in the row, the first page's number if that number were the row's page number.
   */
  private static Set<Integer> numbers(Row row) {
    return NUMBER
        .matcher(row.text)
        .results()
        .limit(MAX_LENGTH)
        .map(MatchResult::group)
        .filter(digits -> digits.chars().allMatch(Character::isDigit))
        .map(digits -> Integer.parseInt(digits) - row.page)
        .collect(Collectors.toSet());
  }
}
