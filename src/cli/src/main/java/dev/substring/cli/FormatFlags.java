package dev.substring.cli;

import dev.substring.cli.output.Colors;
import dev.substring.cli.output.Context;
import dev.substring.cli.output.CsvFormat;
import dev.substring.cli.output.Format;
import dev.substring.cli.output.HtmlFormat;
import dev.substring.cli.output.JsonFormat;
import dev.substring.cli.output.KeyFormat;
import dev.substring.cli.output.LinesFormat;
import dev.substring.cli.output.OffsetsFormat;
import dev.substring.cli.output.TextFormat;
import dev.substring.cli.output.VimgrepFormat;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The flags that say how each result is shown. A flag that would have no effect is refused. */
final class FormatFlags {
  static final Flag COUNT_BY =
      Flag.choice(
          "KEY",
          List.of("match", "document", "section", "pattern"),
          "Count matches by match, document, section or pattern, or by several: match,section.",
          "--count-by");
  private static final Flag GROUP =
      Flag.valued("N|NAME", "Take a regex's group for -o, --count-by match and csv.", "--group");
  private static final Flag CONTEXT =
      Flag.valued("N", "Show N lines on each side of a match.", "-C", "--context");
  private static final Flag AFTER =
      Flag.valued("N", "Show N lines after a match.", "-A", "--after-context");
  private static final Flag BEFORE =
      Flag.valued("N", "Show N lines before a match.", "-B", "--before-context");
  private static final Flag AROUND =
      Flag.valued("N", "Give N characters before and after a match, in csv and json.", "--around");
  private static final Flag ONLY_MATCH =
      Flag.toggle("Show only the matched text, not its line.", "-o", "--only-matching");
  private static final Flag SHOW_FIELD =
      Flag.toggle("Name the JSON field of each match, in text output.", "--show-field");
  private static final Flag FORMAT =
      Flag.choice(
          "FORMAT",
          List.of("text", "lines", "json", "csv", "offsets", "html", "vimgrep"),
          "text (id:line:column:offset: snippet), lines (as grep), json, csv, offsets, html or vimgrep.",
          "--format");
  private static final Flag COLOR =
      Flag.choice(
          "WHEN",
          List.of("auto", "always", "never"),
          "auto, always or never. auto heeds NO_COLOR.",
          "--color");

  static final List<Flag> FLAGS =
      List.of(
          COUNT_BY, GROUP, CONTEXT, AFTER, BEFORE, AROUND, ONLY_MATCH, FORMAT, COLOR, SHOW_FIELD);

  /**
   * More context could reach back past the text that a stream buffers, and {@code scan} would then
   * differ from {@code search}.
   */
  private static final int MAX_CONTEXT_LINES = 1000;

  /** The limit on {@code --around}. A spreadsheet cell holds three times as many characters. */
  private static final int MAX_AROUND = 10_000;

  private static final int DEFAULT_AROUND = 60;

  private final Arguments arguments;
  private final String name;
  private final List<KeyFormat.Key> keys = new ArrayList<>();

  FormatFlags(Arguments arguments) {
    this.arguments = arguments;
    name = arguments.choice(FORMAT);
    String by = arguments.last(COUNT_BY);
    for (String key : by == null ? new String[0] : by.split(",", -1)) {
      if (!COUNT_BY.choices.contains(key)) {
        throw new Failure("--count-by takes match, document, section or pattern, not " + key);
      }
      keys.add(KeyFormat.Key.valueOf(key.toUpperCase(Locale.ROOT)));
    }
    for (Flag context : List.of(CONTEXT, AFTER, BEFORE)) {
      onlyIn(context, "text", "lines", "html");
      notWith(context, ONLY_MATCH, ResultFlags.COUNT);
    }
    onlyIn(AROUND, "csv", "json");
    notWith(AROUND, ResultFlags.COUNT);
    onlyIn(ONLY_MATCH, "text", "html", "vimgrep");
    notWith(ONLY_MATCH);
    onlyIn(SHOW_FIELD, "text");
    notWith(SHOW_FIELD, ResultFlags.COUNT);
    onlyIn(COUNT_BY, "text");
    for (Flag other : List.of(ResultFlags.COUNT, ResultFlags.IDS, ResultFlags.WITHOUT)) {
      arguments.refuseBoth(COUNT_BY, other);
      arguments.refuseBoth(GROUP, other);
    }
    if (arguments.choice(COLOR).equals("always")) {
      onlyIn(COLOR, "text", "lines");
    }
    if (name.equals("csv") && arguments.has(ResultFlags.AUTOMATON)) {
      throw new Failure("--automaton does not apply to --format csv, whose header comes first");
    }
  }

  private void onlyIn(Flag flag, String... formats) {
    if (arguments.has(flag) && !List.of(formats).contains(name)) {
      throw new Failure(
          flag.name()
              + " does not apply to --format "
              + name
              + ", only to "
              + String.join(", ", formats)
              + (List.of("csv", "json").contains(name) && flag.name().endsWith("context")
                  ? "; --around gives the text beside a match"
                  : ""));
    }
  }

  /** Refuses a flag together with any of {@code others}, or with --count-by, -l or -L. */
  private void notWith(Flag flag, Flag... others) {
    for (Flag other : others) {
      arguments.refuseBoth(flag, other);
    }
    for (Flag other : List.of(COUNT_BY, ResultFlags.IDS, ResultFlags.WITHOUT)) {
      arguments.refuseBoth(flag, other);
    }
  }

  boolean showsLines() {
    return name.equals("lines");
  }

  /** The name or number of the group to show, or null for the whole match. */
  @Nullable String group(PatternFlags patterns) {
    String group = arguments.last(GROUP);
    if (group == null) {
      return null;
    } else if (!arguments.has(ONLY_MATCH)
        && !keys.contains(KeyFormat.Key.MATCH)
        && !List.of("csv", "json").contains(name)) {
      throw new Failure(
          "--group applies only to -o, --count-by match, and the formats csv and json");
    } else if (!group.equals("0") && !patterns.sought().hasGroup(group)) {
      throw new Failure(
          "the pattern has no group " + group + "; a group is (…) or (?<name>…), with -E");
    }
    return group.equals("0") ? null : group;
  }

  Format format(PatternFlags patterns, Console.Terminal terminal) {
    if (!keys.isEmpty()) {
      return new KeyFormat(keys, patterns.pattern().texts());
    }
    long lines = arguments.number(CONTEXT, 0, MAX_CONTEXT_LINES);
    Context context =
        new Context(
            (int) arguments.number(BEFORE, lines, MAX_CONTEXT_LINES),
            (int) arguments.number(AFTER, lines, MAX_CONTEXT_LINES),
            arguments.has(ONLY_MATCH));
    int around = (int) arguments.number(AROUND, DEFAULT_AROUND, MAX_AROUND);
    String when = arguments.choice(COLOR);
    Colors colors =
        when.equals("always") || (when.equals("auto") && terminal.color()) ? Colors.ON : Colors.OFF;
    return switch (name) {
      case "lines" -> new LinesFormat(colors, context);
      case "json" ->
          new JsonFormat(patterns.sought(), arguments.has(AROUND) ? around : JsonFormat.NOT_AROUND);
      case "csv" ->
          new CsvFormat(
              around,
              arguments.has(ResultFlags.IDS) || arguments.has(ResultFlags.WITHOUT),
              !terminal.out());
      case "offsets" -> new OffsetsFormat();
      case "vimgrep" -> new VimgrepFormat(context.onlyMatch());
      case "html" -> new HtmlFormat(patterns.title(), context);
      default -> new TextFormat(colors, context, arguments.has(SHOW_FIELD), terminal);
    };
  }
}
