package dev.substring;

import dev.substring.shared.PatternOptions;
import dev.substring.shared.PatternOptions.Switch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;
import org.jspecify.annotations.Nullable;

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
 * <p>The patterns are those of all these three, of which at least one is needed:
 *
 * <ul>
 *   <li>{@code pattern}: one pattern;
 *   <li>{@code patterns}: one on each line;
 *   <li>{@code patternFile}: UTF-8 resources with one on each line, their names parted by commas.
 * </ul>
 *
 * <p>Empty lines are passed over. Any other line is taken as it is, spaces and {@code #} included.
 * The options are:
 *
 * <ul>
 *   <li>{@code mode}: {@code emit} (the default), {@code keep} or {@code drop};
 *   <li>{@code syntax}: {@code literal} (the default), {@code wildcard} or {@code regex};
 *   <li>{@code ignoreCase}, {@code ignoreAccents}, {@code wholeWords}, {@code anyNormalForm},
 *       {@code looseText} and {@code overlapping}: {@code true} or {@code false}, as in {@link
 *       SubstringPattern};
 *   <li>{@code typos}: a number, as in {@link SubstringPattern#withTypos}.
 * </ul>
 */
public final class SubstringMatchFilterFactory extends TokenFilterFactory
    implements ResourceLoaderAware {
  /** The name by which Lucene finds this factory. */
  public static final String NAME = "substringMatch";

  private final List<String> inline = new ArrayList<>();
  private final List<String> files;
  private final SubstringMatchFilter.Mode mode;
  private final SubstringPattern.Kind kind;
  private final PatternOptions options;

  /** Null until the files, if there are any, have been read. */
  private volatile @Nullable SubstringPattern pattern;

  /**
   * Takes the arguments out of the map.
   *
   * @throws IllegalArgumentException if one is unknown or wrong, or no pattern is given
   */
  public SubstringMatchFilterFactory(Map<String, String> args) {
    super(args);
    String single = get(args, "pattern");
    if (single != null) {
      inline.add(single);
    }
    inline.addAll(lines(get(args, "patterns", "")));
    files = splitFileNames(get(args, "patternFile"));
    mode =
        SubstringMatchFilter.Mode.valueOf(
            choice(args, "mode", "emit", "keep", "drop").toUpperCase(Locale.ROOT));
    kind =
        SubstringPattern.Kind.valueOf(
            choice(args, "syntax", "literal", "wildcard", "regex").toUpperCase(Locale.ROOT));
    Set<Switch> switches = EnumSet.noneOf(Switch.class);
    for (Switch option : Switch.values()) {
      if (flag(args, option.argument)) {
        switches.add(option);
      }
    }
    options =
        new PatternOptions(
            switches,
            number(args, "typos"),
            args.containsKey("overlapping") ? flag(args, "overlapping") : null);
    if (!args.isEmpty()) {
      throw new IllegalArgumentException("Unknown parameters: " + args);
    }
    if (files.isEmpty()) {
      pattern = pattern(inline);
    }
  }

  /** Only for Java's service loader, which never calls it. It always throws. */
  public SubstringMatchFilterFactory() {
    throw defaultCtorException();
  }

  @Override
  public void inform(ResourceLoader loader) throws IOException {
    if (files.isEmpty()) {
      return;
    }
    List<String> patterns = new ArrayList<>(inline);
    for (String file : files) {
      patterns.addAll(lines(read(loader, file.trim())));
    }
    pattern = pattern(patterns);
  }

  @Override
  public TokenStream create(TokenStream input) {
    SubstringPattern known = pattern;
    if (known == null) {
      throw new IllegalStateException(
          "the patterns in " + files + " have not been read: call inform(ResourceLoader) first");
    }
    return new SubstringMatchFilter(input, known, mode);
  }

  private SubstringPattern pattern(List<String> patterns) {
    if (patterns.isEmpty()) {
      throw new IllegalArgumentException(
          files.isEmpty()
              ? NAME + " needs a pattern: set pattern, patterns or patternFile"
              : NAME + " needs a pattern, and there is none in " + files);
    }
    return options.applyTo(SubstringPattern.of(kind, patterns));
  }

  /** Lucene's own word lists are trimmed and have comments, which would change a pattern. */
  private static String read(ResourceLoader loader, String file) throws IOException {
    try (InputStream in = loader.openResource(file)) {
      String text =
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new IOException("the pattern file " + file + " is not UTF-8", e);
    }
  }

  private static List<String> lines(String text) {
    return text.lines().filter(line -> !line.isEmpty()).toList();
  }

  /** Lucene's own {@code getBoolean} takes any misspelling for false. */
  private static boolean flag(Map<String, String> args, String name) {
    return choice(args, name, "false", "true").equals("true");
  }

  private static @Nullable Integer number(Map<String, String> args, String name) {
    String given = args.remove(name);
    if (given != null && !given.matches("-?[0-9]{1,9}")) {
      throw new IllegalArgumentException(name + " must be a whole number, not \"" + given + "\"");
    }
    return given == null ? null : Integer.valueOf(given);
  }

  /** The first choice is the default. */
  private static String choice(Map<String, String> args, String name, String... choices) {
    String given = args.remove(name);
    String value = given == null ? choices[0] : given.toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw new IllegalArgumentException(
          name + " must be one of " + String.join(", ", choices) + ", not \"" + given + "\"");
    }
    return value;
  }
}
