package dev.substring.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/**
 * An embedded database that holds a corpus, and counts the texts with a literal on one thread.
 *
 * <p>SQLite's table has case-sensitive trigrams and stores the text. It is written in one
 * transaction with no journal, optimised to one segment, and memory-mapped. Its size is taken after
 * {@code VACUUM}, which is not timed. DuckDB's column is filled by its appender and checkpointed.
 */
final class Database implements AutoCloseable {
  enum Engine {
    SQLITE("SQLite's FTS5 trigrams", "SELECT count(*) FROM texts WHERE texts MATCH ?"),
    DUCKDB("DuckDB's scan", "SELECT count(*) FROM texts WHERE contains(body, ?)");

    final String label;
    private final String count;

    Engine(String label, String count) {
      this.label = label;
      this.count = count;
    }
  }

  final Indexes.Built built;
  private final Engine engine;
  private final Connection connection;
  private final PreparedStatement count;

  /** Writes it anew, in a folder of its own. */
  Database(Engine engine, Path folder, List<String> documents) throws IOException, SQLException {
    this.engine = engine;
    IOUtils.rm(folder);
    Path file = Files.createDirectories(folder).resolve("corpus.db");
    connection =
        DriverManager.getConnection(
            (engine == Engine.SQLITE ? "jdbc:sqlite:" : "jdbc:duckdb:") + file);
    long start = System.nanoTime();
    try (Statement sql = connection.createStatement()) {
      if (engine == Engine.SQLITE) {
        fillSqlite(sql, documents);
      } else {
        fillDuckDb(sql, documents);
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (engine == Engine.SQLITE) {
      // Merging leaves free pages in the file. Dropping them counts for its size, but not its time.
      try (Statement sql = connection.createStatement()) {
        sql.execute("VACUUM");
      }
    }
    built = new Indexes.Built(seconds, Corpus.size(Corpus.files(folder)));
    count = connection.prepareStatement(engine.count);
  }

  private void fillSqlite(Statement sql, List<String> documents) throws SQLException {
    sql.execute("PRAGMA journal_mode = OFF");
    sql.execute("PRAGMA cache_size = -262144");
    sql.execute("PRAGMA mmap_size = 2000000000");
    sql.execute(
        "CREATE VIRTUAL TABLE texts USING fts5(body, tokenize = 'trigram case_sensitive 1', columnsize = 0)");
    sql.execute("BEGIN");
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO texts VALUES (?)")) {
      for (String text : documents) {
        insert.setString(1, text);
        insert.executeUpdate();
      }
    }
    sql.execute("INSERT INTO texts(texts) VALUES ('optimize')");
    sql.execute("COMMIT");
  }

  private void fillDuckDb(Statement sql, List<String> documents) throws SQLException {
    sql.execute("SET threads = 1");
    sql.execute("SET autoinstall_known_extensions = false");
    sql.execute("CREATE TABLE texts (body VARCHAR)");
    try (DuckDBAppender rows =
        ((DuckDBConnection) connection).createAppender(DuckDBConnection.DEFAULT_SCHEMA, "texts")) {
      for (String text : documents) {
        rows.beginRow().append(text).endRow();
      }
    }
    sql.execute("CHECKPOINT");
  }

  long count(String literal) throws IOException {
    try {
      count.setString(
          1, engine == Engine.SQLITE ? '"' + literal.replace("\"", "\"\"") + '"' : literal);
      try (ResultSet result = count.executeQuery()) {
        result.next();
        return result.getLong(1);
      }
    } catch (SQLException failure) {
      throw new IOException(engine.label + " failed on " + literal, failure);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
