package example;

import dev.substring.PassageFormat;
import dev.substring.SubstringHighlighter;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.hibernate.search.backend.lucene.LuceneExtension;
import org.hibernate.search.mapper.orm.Search;

/** Keeps parts in a database in memory, and searches their names. It fails if a result is wrong. */
public final class Catalogue {
  private Catalogue() {}

  /** The best ten parts that contain a text, as HTML in which it is marked. */
  static List<String> containing(Session session, String text) {
    SubstringQuery query = query(text).scoredByFit();
    List<Part> parts =
        Search.session(session)
            .search(Part.class)
            .extension(LuceneExtension.get())
            .where(f -> f.fromLuceneQuery(query))
            .fetchHits(10);
    SubstringHighlighter highlighter = new SubstringHighlighter(query);
    return parts.stream()
        .map(part -> PassageFormat.HTML.format(highlighter.passages(List.of(part.name), 1).get(0)))
        .toList();
  }

  private static SubstringQuery query(String text) {
    return new SubstringQuery("name_grams", SubstringPattern.literal(text).ignoreCase());
  }

  /** Takes no arguments. */
  public static void main(String[] args) throws IOException {
    Logger.getLogger("").setLevel(Level.SEVERE);
    Configuration configuration =
        new Configuration()
            .addAnnotatedClass(Part.class)
            .setProperty("jakarta.persistence.jdbc.url", "jdbc:h2:mem:parts")
            .setProperty("hibernate.hbm2ddl.auto", "create")
            .setProperty("hibernate.search.backend.directory.type", "local-heap")
            .setProperty("hibernate.search.backend.analysis.configurer", "class:example.Analysis");
    try (SessionFactory database = configuration.buildSessionFactory()) {
      database.inTransaction(
          session ->
              List.of("Bilge pump MQX-2000", "Seal for QX-200 & QX-300", "QX-200", "Mooring rope")
                  .forEach(name -> session.persist(new Part(name))));
      try (Session session = database.openSession()) {
        List<String> found = containing(session, "qx-200");
        found.forEach(System.out::println);
        check(
            List.of(
                "<mark>QX-200</mark>",
                "Seal for <mark>QX-200</mark> &amp; QX-300",
                "Bilge pump M<mark>QX-200</mark>0"),
            found);
      }
      // The grams rule the rope out, so its name is never read.
      try (IndexReader index =
          Search.mapping(database)
              .scope(Part.class)
              .extension(LuceneExtension.get())
              .openIndexReader()) {
        check(3, query("qx-200").profile(new IndexSearcher(index)).candidates());
      }
    }
  }

  private static void check(Object expected, Object found) {
    if (!expected.equals(found)) {
      throw new AssertionError("expected " + expected + ", but found " + found);
    }
  }
}
