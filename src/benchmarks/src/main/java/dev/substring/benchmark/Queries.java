package dev.substring.benchmark;

import dev.substring.benchmark.DrawnQuery.Kind;
import java.util.List;

/** The queries of each row in which an index is searched. */
record Queries(
    List<DrawnQuery> literals,
    List<DrawnQuery> tiny,
    List<DrawnQuery> absent,
    List<DrawnQuery> regexes,
    List<DrawnQuery> ignoringCase,
    List<DrawnQuery> noLiteral) {
  /**
   * What people look for by its shape: a date, a part's number, a long word, an address and a hash.
   * They are not drawn, as a shape drawn from prose ends the search of a book on its first page.
   */
  private static final List<String> SHAPES =
      List.of(
          "\\d{2}/\\d{2}/\\d{2,4}",
          "[A-Z]{2}\\d{3,}", "\\p{L}{22}", "\\w+@\\w+\\.\\w{2,3}\\b", "\\b[0-9a-f]{32}\\b");

  static Queries draw(Corpus corpus, Settings settings) {
    QueryDrawer drawer = new QueryDrawer(corpus, settings);
    return new Queries(
        drawer.draw(100, QueryDrawer::literal),
        drawer.draw(12, QueryDrawer::tiny),
        drawer.draw(24, QueryDrawer::absent),
        drawer.draw(6, QueryDrawer::regex),
        drawer.draw(24, QueryDrawer::ignoringCase),
        SHAPES.stream().map(shape -> new DrawnQuery(Kind.NO_LITERAL, shape)).toList());
  }

  /** For the rows that do more than count. */
  List<DrawnQuery> fewerLiterals() {
    return literals.subList(0, 48);
  }
}
