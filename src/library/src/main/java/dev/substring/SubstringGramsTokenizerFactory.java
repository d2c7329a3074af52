package dev.substring;

import dev.substring.grams.GramTokenizer;
import java.util.Map;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.util.AttributeFactory;

/**
 * Makes a field's terms an index for {@link SubstringQuery}, where an application lets you
 * configure only the analyzer. It takes no arguments, and serves every pattern and option.
 *
 * <pre>{@code
 * CustomAnalyzer.builder().withTokenizer("substringGrams").build();
 * }</pre>
 *
 * <p>The field must be stored too, and a query on it then needs no set-up. If the text is in
 * another field, see {@link SubstringQuery#withGramField}. The first search of a segment reads its
 * text once, to find the documents whose indexed grams do not cover their text. Those documents are
 * scanned. The text of a {@link TextSource} that is not cacheable is not checked in this way.
 *
 * <p>Any other kind of query on the field matches single grams. The terms need no frequencies or
 * positions. Token filters cannot change them. A document is scanned, and still found, if another
 * analyzer wrote it, if a filter dropped some of its tokens, or if a {@code CharFilter} is this
 * tokenizer's input. Any other {@code Reader} in front of the tokenizer must leave the text as it
 * is.
 */
public final class SubstringGramsTokenizerFactory extends TokenizerFactory {
  /** The name by which Lucene finds this factory. */
  public static final String NAME = "substringGrams";

  /**
   * A factory for any number of analyzers.
   *
   * @throws IllegalArgumentException if there is an argument
   */
  public SubstringGramsTokenizerFactory(Map<String, String> args) {
    super(args);
    if (!args.isEmpty()) {
      throw new IllegalArgumentException("Unknown parameters: " + args);
    }
  }

  /** Exists only because Java's service loader requires it. Always throws. */
  public SubstringGramsTokenizerFactory() {
    throw defaultCtorException();
  }

  /** The tokenizer has attributes of its own, so it does not use the given factory. */
  @Override
  public Tokenizer create(AttributeFactory attributes) {
    return new GramTokenizer();
  }
}
