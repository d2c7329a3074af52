package dev.substring.shared;

import dev.substring.SubstringPattern;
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
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.util.ResourceLoader;
import org.jspecify.annotations.Nullable;

/** The arguments that give a pattern to the token filter's factory and to the tokenizer's. */
public final class PatternArguments {
  private static final String NAME = "substringMatch";

  private final List<String> inline = new ArrayList<>();
  private final List<String> files;
  private final SubstringPattern.Kind kind;
  private final PatternOptions options;

  /** Null until the files, if there are any, have been read. */
  private volatile @Nullable SubstringPattern pattern;

  /** Takes the pattern's arguments out of the map, and throws if any other argument is left. */
  public PatternArguments(Map<String, String> args, List<String> files) {
    this.files = files;
    String single = args.remove("pattern");
    if (single != null) {
      inline.add(single);
    }
    inline.addAll(lines(Objects.requireNonNullElse(args.remove("patterns"), "")));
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

  public void readFiles(ResourceLoader loader) throws IOException {
    if (files.isEmpty()) {
      return;
    }
    List<String> patterns = new ArrayList<>(inline);
    for (String file : files) {
      patterns.addAll(lines(read(loader, file.trim())));
    }
    pattern = pattern(patterns);
  }

  public SubstringPattern pattern() {
    SubstringPattern known = pattern;
    if (known == null) {
      throw new IllegalStateException(
          "the patterns in " + files + " have not been read: call inform(ResourceLoader) first");
    }
    return known;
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

  /**
   * Reads a pattern file verbatim. Lucene's word-list loader trims lines and strips comments, which
   * would change a pattern.
   */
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

  /**
   * Removes and parses a boolean argument. Lucene's own {@code getBoolean} would take any
   * misspelling for false.
   */
  public static boolean flag(Map<String, String> args, String name) {
    return choice(args, name, "false", "true").equals("true");
  }

  private static @Nullable Integer number(Map<String, String> args, String name) {
    String given = args.remove(name);
    if (given != null && !given.matches("-?[0-9]{1,9}")) {
      throw new IllegalArgumentException(name + " must be a whole number, not \"" + given + "\"");
    }
    return given == null ? null : Integer.valueOf(given);
  }

  /**
   * Removes an argument that must be one of {@code choices}, and returns it. The first choice is
   * the default.
   */
  public static String choice(Map<String, String> args, String name, String... choices) {
    String given = args.remove(name);
    String value = given == null ? choices[0] : given.toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw new IllegalArgumentException(
          name + " must be one of " + String.join(", ", choices) + ", not \"" + given + "\"");
    }
    return value;
  }
}
