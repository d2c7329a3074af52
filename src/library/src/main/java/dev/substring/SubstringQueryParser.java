package dev.substring;

import dev.substring.grams.GramTokenizer;
import dev.substring.shared.Likeness;
import dev.substring.shared.base.Stars;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's classic parser, in which {@code *foo*} and {@code /regex/} on some fields are {@link
 * SubstringQuery substring queries}. They match anywhere in the text as it was given, and all else
 * is parsed as usual. This one class needs {@code lucene-queryparser} on the class path.
 *
 * <pre>{@code
 * QueryParser parser = new SubstringQueryParser("body", analyzer, Set.of("body"));
 * Query query = parser.parse("*wizard* AND title:ferry");
 * }</pre>
 *
 * <p>A regex has the syntax of {@link SubstringPattern#regex}, not Lucene's. A bad pattern is a
 * {@link ParseException}. If the analyzer gives one of those fields {@link
 * SubstringGramsTokenizerFactory grams}, that field has no word terms, so a term, phrase, prefix or
 * wildcard on it is a substring query too.
 */
public class SubstringQueryParser extends QueryParser {
  private final Set<String> substringFields;

  /** Sets a pattern's options. If null, the options follow each field's analyzer. */
  private @Nullable UnaryOperator<SubstringPattern> options;

  /** A parser that, like its superclass, is for one thread. */
  public SubstringQueryParser(String defaultField, Analyzer analyzer, Set<String> substringFields) {
    super(defaultField, analyzer);
    this.substringFields = Set.copyOf(substringFields);
  }

  /**
   * The pattern for a wildcard term, such as {@code *foo*} or {@code *a?c*d*}; or null unless the
   * term starts and ends with a star and has more than stars. For use in your own query parser.
   *
   * @param term as {@link QueryParser#getWildcardQuery} gets it, with its backslashes
   */
  public static @Nullable SubstringPattern infix(String term) {
    // Each escape becomes one plain letter.
    String shape = term.replaceAll("(?s)\\\\.", "e");
    if (!shape.startsWith("*") || !shape.endsWith("*") || shape.matches("\\*+")) {
      return null;
    }
    String literal = Stars.literalIn(term);
    return literal != null ? SubstringPattern.literal(literal) : SubstringPattern.wildcard(term);
  }

  /**
   * Gives each pattern these options and no others, as with {@code SubstringPattern::ignoreCase}.
   * By default a pattern ignores case and accents where the field's analyzer does when it
   * normalizes a wildcard, and a literal gets {@link SubstringPattern#fold} if the analyzer also
   * normalizes {@code ß} to {@code ss} and {@code ø} to {@code o}.
   */
  public final void setPatternOptions(UnaryOperator<SubstringPattern> options) {
    this.options = Objects.requireNonNull(options, "options");
  }

  /**
   * Makes each substring query. Override it to adjust the query, as with {@code
   * query.scoredByFit()}.
   */
  protected Query newSubstringQuery(String field, SubstringPattern pattern) {
    return new SubstringQuery(field, pattern);
  }

  @Override
  protected Query getFieldQuery(String field, String text, boolean quoted) throws ParseException {
    return hasGrams(field)
        ? substringQuery(field, () -> SubstringPattern.literal(text))
        : super.getFieldQuery(field, text, quoted);
  }

  @Override
  protected Query getPrefixQuery(String field, String prefix) throws ParseException {
    return hasGrams(field)
        ? substringQuery(field, () -> SubstringPattern.literal(prefix))
        : super.getPrefixQuery(field, prefix);
  }

  @Override
  protected Query getWildcardQuery(String field, String term) throws ParseException {
    SubstringPattern pattern;
    try {
      pattern = substringFields.contains(field) ? infix(term) : null;
      pattern = pattern == null && hasGrams(field) ? infix("*" + term + "*") : pattern;
    } catch (InvalidPatternException bad) {
      throw refusal(bad);
    }
    SubstringPattern found = pattern;
    return found == null ? super.getWildcardQuery(field, term) : substringQuery(field, () -> found);
  }

  @Override
  protected Query getRegexpQuery(String field, String regex) throws ParseException {
    return substringFields.contains(field)
        ? substringQuery(field, () -> SubstringPattern.regex(regex))
        : super.getRegexpQuery(field, regex);
  }

  private boolean hasGrams(String field) {
    if (!substringFields.contains(field) || getAnalyzer() == null) {
      return false;
    }
    try (TokenStream stream = getAnalyzer().tokenStream(field, "")) {
      // A stream must be read to its end before the analyzer can give another.
      stream.reset();
      while (stream.incrementToken()) {
        // The tokens are ignored; only the stream's attributes matter.
      }
      stream.end();
      return GramTokenizer.isSourceOf(stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Query substringQuery(String field, Supplier<SubstringPattern> pattern)
      throws ParseException {
    try {
      if (options != null) {
        return newSubstringQuery(field, options.apply(pattern.get()));
      }
      Likeness likeness =
          getAnalyzer() == null ? Likeness.EXACT : Likeness.of(getAnalyzer(), field);
      return newSubstringQuery(field, likeness.applyTo(pattern.get()));
    } catch (InvalidPatternException bad) {
      throw refusal(bad);
    }
  }

  private static ParseException refusal(InvalidPatternException bad) {
    ParseException refusal = new ParseException(bad.getMessage());
    refusal.initCause(bad);
    return refusal;
  }
}
