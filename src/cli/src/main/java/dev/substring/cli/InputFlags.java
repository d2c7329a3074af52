package dev.substring.cli;

import dev.substring.cli.input.IdFilter;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.Scope;
import dev.substring.cli.input.Walk;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The flags that say where text comes from, and how it is read. */
final class InputFlags {
  static final Flag INDEX =
      Flag.valued(
          "DIR", "The index's folder. Default: the nearest .substring, here or above.", "--index");
  static final Flag NEW_INDEX =
      Flag.valued(
          "DIR",
          "The index's folder, which is made if need be. Default: .substring here.",
          "--index");

  private static final Flag INCLUDE =
      Flag.valued(
          "GLOB", "Take only the ids that match, such as '*.txt'. Repeatable.", "--include");
  private static final Flag EXCLUDE =
      Flag.valued("GLOB", "Leave out the ids or folders that match. Repeatable.", "--exclude");

  private static final Flag GLOB =
      Flag.valued("GLOB", "As --include; with ! before it, as --exclude.", "-g", "--glob");
  static final List<Flag> FILTER_FLAGS = List.of(INCLUDE, EXCLUDE, GLOB);
  static final Flag GITIGNORE = Flag.toggle("Leave out what git ignores.", "--gitignore");

  private static final Flag ENCODING =
      Flag.valued("NAME", "The files' encoding, such as KOI8-R. Default: detect it.", "--encoding");
  private static final Flag FALLBACK_ENCODING =
      Flag.valued(
          "NAME",
          "The encoding of files that are not UTF-8 and declare none.",
          "--fallback-encoding");
  private static final Flag STRIP_MARKUP =
      Flag.toggle("Search the text of HTML and XML, without their tags.", "--strip-markup");
  private static final Flag RAW =
      Flag.toggle("Search FB2, RTF and mail as they are saved, and keep colour codes.", "--raw");
  private static final Flag BINARY =
      Flag.toggle("Also read the files that would be skipped, as bytes.", "--binary");
  private static final Flag LINES = Flag.toggle("Make each line a document.", "--lines");
  static final Flag JSON =
      Flag.toggle("Make each record of JSON Lines, or of a JSON array, a document.", "--json");
  private static final Flag ID_FIELD =
      Flag.valued("PATH", "With --json, the field that holds a record's id.", "--id-field");
  private static final Flag TEXT_FIELD =
      Flag.valued(
          "PATH",
          "With --json, a field to take, such as post.title. Repeatable. Default: every string.",
          "--text-field");

  static final List<Flag> READ_FLAGS =
      List.of(
          ENCODING,
          FALLBACK_ENCODING,
          STRIP_MARKUP,
          RAW,
          BINARY,
          LINES,
          JSON,
          ID_FIELD,
          TEXT_FIELD);

  private InputFlags() {}

  /** The index to read. */
  static IndexFolder index(Arguments arguments, Console console) {
    return arguments.has(INDEX)
        ? named(arguments, INDEX, console)
        : IndexFolder.nearest(console.folder());
  }

  /** The index to write, which need not exist yet. */
  static IndexFolder indexHere(Arguments arguments, Console console) {
    return named(arguments, NEW_INDEX, console);
  }

  private static IndexFolder named(Arguments arguments, Flag flag, Console console) {
    String name = Objects.requireNonNullElse(arguments.last(flag), IndexFolder.DEFAULT_NAME);
    return new IndexFolder(name, console.resolve(name));
  }

  static IdFilter filter(Arguments arguments) {
    return new IdFilter(globs(arguments, INCLUDE), globs(arguments, EXCLUDE));
  }

  private static List<String> globs(Arguments arguments, Flag kind) {
    List<String> globs = arguments.all(kind);
    for (String glob : arguments.all(GLOB)) {
      if (glob.startsWith("!") == kind.equals(EXCLUDE)) {
        globs.add(glob.substring(kind.equals(EXCLUDE) ? 1 : 0));
      }
    }
    return globs;
  }

  /** The flags that say what is read and how, each as one word. */
  static List<String> words(Arguments arguments) {
    List<String> words = new ArrayList<>();
    for (Flag kind : List.of(INCLUDE, EXCLUDE)) {
      globs(arguments, kind).forEach(glob -> words.add(kind.name() + "=" + glob));
    }
    for (Arguments.Given given : arguments.flags()) {
      if (READ_FLAGS.contains(given.flag()) || given.flag().equals(GITIGNORE)) {
        words.add(given.flag().name() + (given.flag().label == null ? "" : "=" + given.value()));
      }
    }
    return words;
  }

  /** The inverse of {@link #words}. */
  static Arguments arguments(List<String> words) {
    List<Flag> known = new ArrayList<>(READ_FLAGS);
    known.addAll(List.of(INCLUDE, EXCLUDE, GITIGNORE));
    List<Arguments.Given> flags = new ArrayList<>();
    for (String word : words) {
      String[] parts = word.split("=", 2);
      known.stream()
          .filter(flag -> flag.name().equals(parts[0]))
          .forEach(
              flag ->
                  flags.add(new Arguments.Given(flag, parts.length > 1 ? parts[1] : "", false)));
    }
    return new Arguments(flags, List.of());
  }

  static Walk.Rules rules(Arguments arguments, Path from, IndexFolder folder, Scope scope) {
    return new Walk.Rules(
        from,
        filter(arguments),
        arguments.has(GITIGNORE),
        real -> folder.isAt(real) || IndexFolder.holdsIndex(real),
        scope);
  }

  static ReadOptions readOptions(Arguments arguments) {
    arguments.refuseBoth(LINES, JSON);
    arguments.refuseBoth(STRIP_MARKUP, RAW);
    arguments.refuseBoth(ENCODING, FALLBACK_ENCODING);
    requireJson(arguments, ID_FIELD);
    requireJson(arguments, TEXT_FIELD);
    ReadOptions.Unit unit =
        arguments.has(JSON)
            ? ReadOptions.Unit.JSON
            : arguments.has(LINES) ? ReadOptions.Unit.LINE : ReadOptions.Unit.FILE;
    return new ReadOptions(
        unit,
        encoding(arguments, ENCODING),
        encoding(arguments, FALLBACK_ENCODING),
        arguments.has(RAW)
            ? ReadOptions.Markup.RAW
            : arguments.has(STRIP_MARKUP) ? ReadOptions.Markup.STRIPPED : ReadOptions.Markup.BOOKS,
        arguments.has(BINARY),
        arguments.last(ID_FIELD),
        arguments.all(TEXT_FIELD));
  }

  static void requireJson(Arguments arguments, Flag flag) {
    if (arguments.has(flag) && !arguments.has(JSON)) {
      throw new Failure(flag.name() + " needs " + JSON.name());
    }
  }

  static @Nullable Charset encoding(Arguments arguments, Flag flag) {
    String name = arguments.last(flag);
    try {
      return name == null || name.equals("auto") ? null : Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new Failure("unknown encoding " + name + "; try a name such as UTF-8 or windows-1251");
    }
  }
}
