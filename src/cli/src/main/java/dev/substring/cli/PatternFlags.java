package dev.substring.cli;

import dev.substring.InvalidPatternException;
import dev.substring.SubstringPattern;
import dev.substring.cli.input.Document;
import dev.substring.cli.input.Notes;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.SourceFile;
import dev.substring.cli.input.Unpacker;
import dev.substring.cli.output.Sought;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import dev.substring.shared.PatternOptions;
import dev.substring.shared.PatternOptions.Switch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The pattern that a command line asks for. */
final class PatternFlags {
  private static final Flag PATTERN =
      Flag.valued("PATTERN", "A pattern, in place of the argument. Repeatable.", "-e", "--pattern");
  private static final Flag FILE =
      Flag.valued("FILE", "Patterns, one on each line of FILE. Repeatable.", "-f", "--file");
  private static final Flag FILE_ENCODING =
      Flag.valued("NAME", "The encoding of -f files. Default: detect it.", "--pattern-encoding");
  private static final Flag REGEX =
      Flag.toggle("Patterns are regular expressions, as in ripgrep.", "-E", "--regex");
  private static final Flag WILDCARD =
      Flag.toggle("Patterns are wildcards: ? is one character, * the shortest run.", "--wildcard");
  private static final Flag IGNORE_CASE = Flag.toggle("Ignore case.", "-i", "--ignore-case");
  private static final Flag SMART_CASE =
      Flag.toggle("Ignore case unless a pattern has a capital.", "-S", "--smart-case");
  private static final Flag LITERAL =
      Flag.toggle("Patterns are literals, as they are by default.", "-F", "--fixed-strings");
  private static final Flag IGNORE_ACCENTS =
      Flag.toggle("Ignore accents and other combining marks.", "--ignore-accents");
  private static final Flag FOLD =
      Flag.toggle("Match as typed into a search box: strasse finds Straße.", "--fold");
  private static final Flag WHOLE_WORDS =
      Flag.toggle("Match whole words only.", "-w", "--whole-words");
  private static final Flag LOOSE =
      Flag.toggle(
          "Match the words, whatever spaces, line ends and punctuation part them.", "--loose");
  private static final Flag TYPOS =
      Flag.valued("K", "Allow K characters added, left out or replaced.", "--typos");
  private static final Flag OVERLAP =
      Flag.toggle("Give matches that overlap. The default for literals.", "--overlap");
  private static final Flag NO_OVERLAP =
      Flag.toggle("Go on from the end of each match. The default for the others.", "--no-overlap");

  static final List<Flag> FLAGS =
      List.of(
          PATTERN,
          FILE,
          CombiningFlags.AND,
          CombiningFlags.NOT,
          CombiningFlags.WITHIN,
          REGEX,
          WILDCARD,
          LITERAL,
          IGNORE_CASE,
          SMART_CASE,
          IGNORE_ACCENTS,
          FOLD,
          WHOLE_WORDS,
          LOOSE,
          TYPOS,
          OVERLAP,
          NO_OVERLAP,
          FILE_ENCODING);

  private static final Map<Flag, Switch> SWITCHES =
      Map.of(
          IGNORE_CASE,
          Switch.IGNORE_CASE,
          IGNORE_ACCENTS,
          Switch.IGNORE_ACCENTS,
          FOLD,
          Switch.FOLD,
          WHOLE_WORDS,
          Switch.WHOLE_WORDS,
          LOOSE,
          Switch.LOOSE_TEXT);

  private static final int PATTERNS_IN_TITLE = 5;
  private static final int MAX_TYPOS = 8;

  private final List<String> texts = new ArrayList<>();

  /** For each pattern from -e or -f, the file that it came from, or null for -e. */
  private final List<@Nullable String> files = new ArrayList<>();

  /**
   * For each pattern from -e or -f, its line in the file or its number among the -e flags, from 1.
   */
  private final List<Long> numbers = new ArrayList<>();

  private final List<String> operands;
  private final SubstringPattern drawn;
  private final Sought sought;

  /** Whether -S is given and no pattern has a capital. */
  private final boolean isLowerCase;

  PatternFlags(Arguments arguments, Console console) {
    arguments.refuseBoth(REGEX, WILDCARD);
    arguments.refuseBoth(LITERAL, REGEX);
    arguments.refuseBoth(LITERAL, WILDCARD);
    operands = new ArrayList<>(arguments.operands());
    List<String> named = arguments.all(FILE);
    if (named.indexOf(SourceFile.STANDARD_INPUT) != named.lastIndexOf(SourceFile.STANDARD_INPUT)) {
      throw new Failure("standard input can be read only once; give -f - once");
    }
    long typed = 0;
    for (Arguments.Given given : arguments.flags()) {
      if (given.flag() == PATTERN) {
        texts.add(given.value());
        files.add(null);
        numbers.add(++typed);
      } else if (given.flag() == FILE) {
        read(given.value(), arguments, console);
      }
    }
    if (texts.isEmpty()) {
      Arguments.Given leading = CombiningFlags.leading(arguments);
      if (arguments.has(FILE)) {
        throw new Failure(arguments.last(FILE) + " holds no pattern");
      } else if (leading != null && (operands.isEmpty() || isPath(operands.get(0), console))) {
        throw new Failure(
            leading.flag().name()
                + " only narrows the matches of another pattern; give one before it, as in: -E ^ "
                + leading.flag().name()
                + " ...");
      } else if (operands.isEmpty()) {
        throw new Failure(
            "give a pattern, as an argument or with -e or -f"
                + (arguments.has(ResultFlags.LIMIT) ? "; " + ResultFlags.WHAT_N_IS : ""));
      }
      texts.add(operands.remove(0));
      if (String.valueOf(arguments.last(ResultFlags.LIMIT)).matches("[0-9]+")
          && isPath(texts.get(0), console)) {
        console.note(
            "the pattern is "
                + texts.get(0)
                + ", and the limit "
                + arguments.last(ResultFlags.LIMIT)
                + ": "
                + ResultFlags.WHAT_N_IS);
      }
    }
    isLowerCase = arguments.has(SMART_CASE) && !hasCapital(arguments);
    SubstringPattern main;
    try {
      main = make(texts, arguments);
    } catch (InvalidPatternException error) {
      throw locate(error, arguments);
    }
    List<SubstringPattern> each = new ArrayList<>();
    for (int i = 0; arguments.has(ResultFlags.ALL) && texts.size() > 1 && i < texts.size(); i++) {
      each.add(make(List.of(texts.get(i)), arguments));
    }
    sought = CombiningFlags.sought(arguments, main, each, text -> make(List.of(text), arguments));
    drawn =
        texts.size() == 1 && !arguments.has(TYPOS) && !sought.isCombined()
            ? withOptions(kind(texts, arguments), arguments)
            : sought.pattern();
  }

  private static boolean isPath(String text, Console console) {
    return text.matches("[^\\x00]+") && Files.exists(console.resolve(text));
  }

  /** Makes a pattern. Literals match both the composed and the decomposed Unicode form. */
  private SubstringPattern make(List<String> some, Arguments arguments) {
    return withOptions(kind(some, arguments).anyNormalForm(), arguments);
  }

  private SubstringPattern withOptions(SubstringPattern plain, Arguments arguments) {
    Set<Switch> switches = EnumSet.noneOf(Switch.class);
    if (isLowerCase) {
      switches.add(Switch.IGNORE_CASE);
    }
    Boolean overlapping = null;
    for (Arguments.Given given : arguments.flags()) {
      Switch option = SWITCHES.get(given.flag());
      if (option != null) {
        switches.add(option);
      } else if (given.flag() == OVERLAP || given.flag() == NO_OVERLAP) {
        overlapping = given.flag() == OVERLAP;
      }
    }
    Integer typos = arguments.has(TYPOS) ? (int) arguments.number(TYPOS, 0, MAX_TYPOS) : null;
    return new PatternOptions(switches, typos, overlapping).applyTo(plain);
  }

  /**
   * Whether any pattern has a capital. In a regex, the letters of escapes and flags do not count.
   */
  private boolean hasCapital(Arguments arguments) {
    String all =
        String.join("\n", texts) + "\n" + String.join("\n", CombiningFlags.texts(arguments));
    String letters =
        arguments.has(REGEX)
            ? all.replaceAll(
                "\\\\[pPxu]\\{[^}]*}|\\\\[pP].|\\\\x..|\\\\u....|\\\\.|\\(\\?[a-zA-Z-]+", "")
            : all;
    return letters.codePoints().anyMatch(Character::isUpperCase);
  }

  /** Whether all -f files are regular files, which another process can read too, unlike a pipe. */
  static boolean hasPlainFiles(Arguments arguments, Console console) {
    return arguments.all(FILE).stream()
        .allMatch(
            name ->
                !name.matches("-|/(dev|proc)/.*") && Files.isRegularFile(console.resolve(name)));
  }

  static boolean takesStandardInput(Arguments arguments) {
    for (String name : arguments.all(FILE)) {
      if (isStandardInput(name)) {
        return true;
      }
    }
    return false;
  }

  static boolean isStandardInput(String path) {
    return path.equals(SourceFile.STANDARD_INPUT) || path.equals("/dev/stdin");
  }

  private static SubstringPattern kind(List<String> texts, Arguments arguments) {
    return arguments.has(REGEX)
        ? SubstringPattern.anyRegex(texts)
        : arguments.has(WILDCARD)
            ? SubstringPattern.anyWildcard(texts)
            : SubstringPattern.anyOf(texts);
  }

  /**
   * An error that names the first pattern that is invalid by itself. If none is, the patterns
   * exceed a limit together, and the original error is returned.
   */
  private RuntimeException locate(InvalidPatternException error, Arguments arguments) {
    if (texts.size() == 1 && !arguments.has(FILE)) {
      return error;
    }
    for (int i = 0; i < texts.size(); i++) {
      try {
        make(List.of(texts.get(i)), arguments);
      } catch (InvalidPatternException own) {
        String file = files.get(i);
        return new Failure((file == null ? "-e number " : file + ":") + numbers.get(i), own);
      }
    }
    return error;
  }

  private void read(String name, Arguments arguments, Console console) {
    Path path = name.equals(SourceFile.STANDARD_INPUT) ? null : console.resolve(name);
    long size = path != null && Files.isRegularFile(path) ? 0 : -1;
    if (path != null && !Files.exists(path)) {
      throw new Failure("cannot read patterns from " + name + ": no such file");
    }
    SourceFile file = new SourceFile(name, path, name, name, size, true);
    ReadOptions options =
        new ReadOptions(
            ReadOptions.Unit.LINE,
            InputFlags.encoding(arguments, FILE_ENCODING),
            null,
            ReadOptions.Markup.RAW,
            false,
            null,
            List.of());
    Notes notes = new Notes(line -> console.note(line.replace("--encoding", FILE_ENCODING.name())));
    try (InputStream bytes = Unpacker.bytes(file, console.in())) {
      new Unpacker(file, options, notes, text -> read(name, text.documents(), notes)).read(bytes);
    } catch (IOException error) {
      throw new Failure("cannot read patterns from " + name, error);
    }
  }

  private boolean read(String name, Document.Sequence lines, Notes notes) throws IOException {
    boolean warned = false;
    for (Document line; (line = lines.next()) != null; ) {
      String written = line.values().get(0);
      if (written.isBlank()) {
        continue;
      }
      texts.add(written);
      files.add(name);
      numbers.add(line.label().id().number());
      if (!warned && !written.equals(written.stripTrailing())) {
        warned = true;
        notes.say(
            name + ":" + line.label().id().number(), "the space at the end is part of the pattern");
      }
    }
    return true;
  }

  Sought sought() {
    return sought;
  }

  SubstringPattern pattern() {
    return sought.pattern();
  }

  /** The pattern to draw. A single literal has one state for each character as it was typed. */
  SubstringPattern drawn() {
    return drawn;
  }

  /** The operands that are not the pattern. */
  List<String> operands() {
    return operands;
  }

  String title() {
    List<String> all = pattern().texts();
    int shown = Math.min(all.size(), PATTERNS_IN_TITLE);
    return String.join(", ", all.subList(0, shown))
        + (shown < all.size() ? " and " + (all.size() - shown) + " more" : "");
  }
}
