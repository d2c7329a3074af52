package dev.substring.cli;

import dev.substring.InvalidPatternException;
import dev.substring.SubstringPattern;
import dev.substring.cli.output.Sought;
import dev.substring.cli.system.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The flags for patterns that must, or must not, match near the main pattern. */
final class CombiningFlags {
  static final Flag AND =
      Flag.valued("PATTERN", "A pattern that must match too, on the line. Repeatable.", "--and");
  static final Flag NOT =
      Flag.valued("PATTERN", "A pattern that must not match there. Repeatable.", "--not");
  static final Flag WITHIN =
      Flag.choice(
          "SCOPE",
          List.of("line", "paragraph", "document"),
          "Where --and and --not look: line, paragraph, document, or N characters away.",
          "--within");

  private CombiningFlags() {}

  /** The pattern texts of {@code --and} and {@code --not}. */
  static List<String> texts(Arguments arguments) {
    List<String> texts = new ArrayList<>(arguments.all(AND));
    texts.addAll(arguments.all(NOT));
    return texts;
  }

  /** The first {@code --and} or {@code --not} that comes before all operands, or null. */
  static Arguments.@Nullable Given leading(Arguments arguments) {
    for (Arguments.Given given : arguments.flags()) {
      if ((given.flag() == AND || given.flag() == NOT) && !given.afterOperand()) {
        return given;
      }
    }
    return null;
  }

  static Sought sought(
      Arguments arguments,
      SubstringPattern main,
      List<SubstringPattern> required,
      Function<String, SubstringPattern> maker) {
    List<SubstringPattern> parts = new ArrayList<>(List.of(main));
    parts.addAll(patterns(arguments, AND, maker));
    List<SubstringPattern> excluded = patterns(arguments, NOT, maker);
    String within = arguments.last(WITHIN);
    if (within != null && parts.size() + excluded.size() == 1) {
      throw new Failure("--within says where --and and --not look, and neither is given");
    } else if (within != null && within.matches("[0-9]+")) {
      int distance = (int) arguments.number(WITHIN, 0, Integer.MAX_VALUE);
      return new Sought(parts, excluded, required, Sought.Scope.DISTANCE, distance);
    }
    Sought.Scope scope =
        switch (within == null ? "line" : within) {
          case "line" -> Sought.Scope.LINE;
          case "paragraph" -> Sought.Scope.PARAGRAPH;
          case "document" -> Sought.Scope.DOCUMENT;
          default ->
              throw new Failure(
                  "--within takes line, paragraph, document or a number of characters, not "
                      + within);
        };
    return new Sought(parts, excluded, required, scope, 0);
  }

  private static List<SubstringPattern> patterns(
      Arguments arguments, Flag flag, Function<String, SubstringPattern> maker) {
    List<SubstringPattern> patterns = new ArrayList<>();
    for (String text : arguments.all(flag)) {
      try {
        patterns.add(maker.apply(text));
      } catch (InvalidPatternException error) {
        throw new Failure(flag.name() + " number " + (patterns.size() + 1), error);
      }
    }
    return patterns;
  }
}
