package dev.substring.solr;

import dev.substring.InvalidPatternException;
import dev.substring.SubstringQueryParser;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;

/**
 * An analyzer that leaves a substring pattern as it was typed, and analyses a wildcard on words as
 * usual. Analysis is the only time that Solr's parsers show a wildcard or regex to the field type.
 *
 * <p>A parser next compiles the pattern by Lucene's rules, for a query that {@link
 * SubstringRewrite} will replace. A pattern that Lucene would refuse is passed on quoted, as a
 * literal.
 */
final class AsTyped extends Analyzer {
  /** Starts a quoted pattern. It is a noncharacter. */
  private static final String QUOTED = "\uFFFF";

  /** Short words between stars, which Lucene always accepts. That spares compiling them twice. */
  private static final Pattern PLAIN = Pattern.compile("\\*[\\p{L}\\p{N}]{1,64}\\*");

  enum Syntax {
    REGEX,
    WILDCARD
  }

  private final SubstringTextField type;
  private final Syntax syntax;

  AsTyped(SubstringTextField type, Syntax syntax) {
    this.type = type;
    this.syntax = syntax;
  }

  @Override
  protected Reader initReader(String name, Reader reader) {
    String typed = read(reader);
    SchemaField field = type.field(name);
    if (field == null) {
      return new StringReader(typed);
    } else if (syntax == Syntax.WILDCARD && field.indexed() && !isInfix(typed)) {
      BytesRef analysed = TextField.analyzeMultiTerm(name, typed, type.forWords());
      return new StringReader(analysed == null ? typed : analysed.utf8ToString());
    }
    String passed = needsQuoting(name, typed) ? quoted(typed) : typed;
    DeleteGuard.note(() -> new SubstringRewrite(type, field).translate(compile(name, passed)));
    return new StringReader(passed);
  }

  private static boolean isInfix(String wildcard) {
    try {
      return SubstringQueryParser.infix(wildcard) != null;
    } catch (InvalidPatternException bad) {
      // SubstringRewrite reports the error later, when edismax can no longer drop the clause.
      return true;
    }
  }

  private boolean needsQuoting(String field, String pattern) {
    try {
      if (syntax == Syntax.REGEX || !PLAIN.matcher(pattern).matches()) {
        compile(field, pattern);
      }
      return pattern.startsWith(QUOTED);
    } catch (IllegalArgumentException | TooComplexToDeterminizeException refused) {
      return true;
    }
  }

  private MultiTermQuery compile(String field, String pattern) {
    Term term = new Term(field, pattern);
    return syntax == Syntax.REGEX ? new RegexpQuery(term) : new WildcardQuery(term);
  }

  private static String quoted(String pattern) {
    return QUOTED + pattern.replaceAll("\\p{Punct}", "\\\\$0");
  }

  /** The pattern that was typed, from the text of a parser's query. */
  static String unquoted(String text) {
    return text.startsWith(QUOTED)
        ? text.substring(QUOTED.length()).replaceAll("\\\\(\\p{Punct})", "$1")
        : text;
  }

  static String read(Reader reader) {
    StringWriter text = new StringWriter();
    try (reader) {
      reader.transferTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    return new TokenStreamComponents(new KeywordTokenizer());
  }
}
