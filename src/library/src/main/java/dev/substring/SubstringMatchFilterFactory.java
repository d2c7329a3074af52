package dev.substring;

import dev.substring.shared.PatternArguments;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;

/**
 * Makes {@link SubstringMatchFilter}s from named arguments.
 *
 * <pre>{@code
 * CustomAnalyzer.builder()
 *     .withTokenizer("whitespace")
 *     .addTokenFilter("substringMatch", "pattern", "ana", "ignoreCase", "true")
 *     .build();
 * }</pre>
 *
 * <p>The patterns of these three arguments are used together. At least one is required:
 *
 * <ul>
 *   <li>{@code pattern}: one pattern;
 *   <li>{@code patterns}: one on each line;
 *   <li>{@code patternFile}: UTF-8 resources with one on each line, their names separated by
 *       commas.
 * </ul>
 *
 * <p>Empty lines are skipped. Any other line is taken as it is, spaces and {@code #} included. The
 * options are:
 *
 * <ul>
 *   <li>{@code mode}: {@code emit} (the default), {@code keep} or {@code drop};
 *   <li>{@code preserveOriginal}: {@code true} for {@link SubstringMatchFilter#preservingOriginal};
 *   <li>{@code syntax}: {@code literal} (the default), {@code wildcard} or {@code regex};
 *   <li>{@code ignoreCase}, {@code ignoreAccents}, {@code fold}, {@code wholeWords}, {@code
 *       anyNormalForm}, {@code looseText} and {@code overlapping}: {@code true} or {@code false},
 *       as in {@link SubstringPattern};
 *   <li>{@code typos}: a number, as in {@link SubstringPattern#withTypos}.
 * </ul>
 */
public final class SubstringMatchFilterFactory extends TokenFilterFactory
    implements ResourceLoaderAware {
  /** The name by which Lucene finds this factory. */
  public static final String NAME = "substringMatch";

  private final SubstringMatchFilter.Mode mode;
  private final boolean preserveOriginal;
  private final PatternArguments arguments;

  /**
   * Takes the arguments out of the map.
   *
   * @throws IllegalArgumentException if an argument is unknown or wrong, or no pattern is given
   */
  public SubstringMatchFilterFactory(Map<String, String> args) {
    super(args);
    String given = PatternArguments.choice(args, "mode", "emit", "keep", "drop");
    mode = SubstringMatchFilter.Mode.valueOf(given.toUpperCase(Locale.ROOT));
    preserveOriginal = PatternArguments.flag(args, "preserveOriginal");
    if (preserveOriginal && mode != SubstringMatchFilter.Mode.EMIT) {
      throw new IllegalArgumentException("preserveOriginal needs the mode emit, not " + given);
    }
    arguments = new PatternArguments(args, splitFileNames(get(args, "patternFile")));
  }

  /** Exists only because Java's service loader requires it. Always throws. */
  public SubstringMatchFilterFactory() {
    throw defaultCtorException();
  }

  @Override
  public void inform(ResourceLoader loader) throws IOException {
    arguments.readFiles(loader);
  }

  @Override
  public TokenStream create(TokenStream input) {
    return preserveOriginal
        ? SubstringMatchFilter.preservingOriginal(input, arguments.pattern())
        : new SubstringMatchFilter(input, arguments.pattern(), mode);
  }
}
