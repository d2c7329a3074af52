package dev.substring;

import dev.substring.analysis.MatchTokenizer;
import dev.substring.shared.PatternArguments;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;

/**
 * Makes a tokenizer whose tokens are a pattern's matches in the whole input. Unlike those of {@link
 * SubstringMatchFilter}, the tokens' offsets are exact after any {@code CharFilter}.
 *
 * <pre>{@code
 * CustomAnalyzer.builder()
 *     .addCharFilter("htmlStrip")
 *     .withTokenizer("substringMatch", "pattern", "boot")
 *     .build();
 * }</pre>
 *
 * <p>The arguments are those of {@link SubstringMatchFilterFactory}, except {@code mode} and {@code
 * preserveOriginal}. Each match that is not empty takes a new position, but matches with the same
 * offsets share a position. The input is read as a stream, in the memory that {@link
 * SubstringPattern#cursor(java.io.Reader)} states.
 *
 * <p>The offsets are those that a {@code CharFilter} gives: a token's end takes in any text that
 * was removed right after it, and a match within the replacement of one character may get an empty
 * range of offsets.
 */
public final class SubstringMatchTokenizerFactory extends TokenizerFactory
    implements ResourceLoaderAware {
  /** The name by which Lucene finds this factory. */
  public static final String NAME = "substringMatch";

  private final PatternArguments arguments;

  /**
   * Takes the arguments out of the map.
   *
   * @throws IllegalArgumentException if an argument is unknown or wrong, or no pattern is given
   */
  public SubstringMatchTokenizerFactory(Map<String, String> args) {
    super(args);
    arguments = new PatternArguments(args, splitFileNames(get(args, "patternFile")));
  }

  /** Exists only because Java's service loader requires it. Always throws. */
  public SubstringMatchTokenizerFactory() {
    throw defaultCtorException();
  }

  @Override
  public void inform(ResourceLoader loader) throws IOException {
    arguments.readFiles(loader);
  }

  @Override
  public Tokenizer create(AttributeFactory attributes) {
    return new MatchTokenizer(attributes, arguments.pattern().programs());
  }
}
