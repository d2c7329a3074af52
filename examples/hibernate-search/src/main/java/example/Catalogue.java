package example;

import dev.substring.PassageFormat;
import dev.substring.SubstringHighlighter;
import dev.substring.SubstringIndex;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.index.IndexReader;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.hibernate.search.backend.lucene.LuceneExtension;
import org.hibernate.search.backend.lucene.search.query.LuceneSearchQuery;
import org.hibernate.search.mapper.orm.Search;

/** Keeps parts in a database in memory, and searches their names. It fails if a result is wrong. */
public final class Catalogue {
  private Catalogue() {}

  private static SubstringQuery containing(String text, SubstringIndex index) {
    return new SubstringQuery("name", SubstringPattern.literal(text).ignoreCase())
        .scoredByFit()
        .withIndex(index);
  }

  private static LuceneSearchQuery<Part> search(Session session, SubstringQuery query) {
    return Search.session(session)
        .search(Part.class)
        .extension(LuceneExtension.get())
        .where(f -> f.fromLuceneQuery(query))
        .toQuery();
  }

  /** A part's name as HTML, with the matches marked. */
  private static String marked(Part part, SubstringQuery query) {
    return PassageFormat.HTML.format(
        new SubstringHighlighter(query).passages(List.of(part.name), 1).get(0));
  }

  /** Optional: without it, the first searches scan while the copies are built. */
  private static void buildCopiesNow(SessionFactory database, SubstringIndex index)
      throws IOException {
    try (IndexReader reader =
        Search.mapping(database)
            .scope(Part.class)
            .extension(LuceneExtension.get())
            .openIndexReader()) {
      index.update(reader, "name");
    }
  }

  /** Takes no arguments. */
  public static void main(String[] args) throws IOException {
    Logger.getLogger("").setLevel(Level.SEVERE);
    Configuration configuration =
        new Configuration()
            .addAnnotatedClass(Part.class)
            .setProperty("jakarta.persistence.jdbc.url", "jdbc:h2:mem:parts")
            .setProperty("hibernate.hbm2ddl.auto", "create")
            .setProperty("hibernate.search.backend.directory.type", "local-heap");
    try (SessionFactory database = configuration.buildSessionFactory();
        SubstringIndex index = SubstringIndex.open(Path.of("target/substring-index"))) {
      database.inTransaction(
          session ->
              List.of("Bilge pump MQX-2000", "Seal for QX-200 & QX-300", "QX-200", "Mooring rope")
                  .forEach(name -> session.persist(new Part(name))));
      buildCopiesNow(database, index);
      try (Session session = database.openSession()) {
        SubstringQuery query = containing("qx-200", index);
        List<Part> parts = search(session, query).fetchHits(10);
        List<String> found = parts.stream().map(part -> marked(part, query)).toList();
        found.forEach(System.out::println);
        check(
            List.of(
                "<mark>QX-200</mark>",
                "Seal for <mark>QX-200</mark> &amp; QX-300",
                "Bilge pump M<mark>QX-200</mark>0"),
            found);
        String how = search(session, query).explain(parts.get(0).id).toString();
        check(true, how.contains("read from the copy"));
      }
    }
  }

  private static void check(Object expected, Object found) {
    if (!expected.equals(found)) {
      throw new AssertionError("expected " + expected + ", but found " + found);
    }
  }
}
