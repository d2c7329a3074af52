package dev.substring.syntax;

import dev.substring.syntax.Assertion.Kind;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the syntax of Rust's regex crate. */
public final class RegexParser {
  static final CodePointSet NOT_LINE_END = CodePointSet.ranges("\n\n\r\r").complement();
  private static final CodePointSet NOT_LF = CodePointSet.of('\n').complement();

  private final Source source;
  private final EscapeParser escapes;
  private final ClassParser classes;
  private final ClassPool pool;

  /** The names of the groups so far, or null if groups do not capture. */
  private final @Nullable List<String> groups;

  /** The deepest nesting met in the atom being read, counted from the top of the pattern. */
  private int deepest;

  private RegexParser(
      String pattern, Folding folding, ClassPool pool, @Nullable List<String> groups) {
    this.groups = groups;
    this.source = new Source(pattern, folding);
    this.escapes = new EscapeParser(source);
    this.classes = new ClassParser(source, escapes);
    this.pool = pool;
  }

  /** A tree for searching, in which groups do not capture. */
  public static Node parse(String pattern, Folding folding, ClassPool pool) {
    return new RegexParser(pattern, folding, pool, null).whole();
  }

  /**
   * A tree with a mark at each edge of a group.
   *
   * @param names gets each group's name, or its number if it has none
   */
  public static Node parseGroups(String pattern, Folding folding, List<String> names) {
    return new RegexParser(pattern, folding, new ClassPool(), names).whole();
  }

  private Node whole() {
    Node node = choice(0);
    if (source.peek() != Source.END) {
      throw source.error("no group is open here", source.at);
    }
    return node;
  }

  private Node choice(int depth) {
    List<Node> choices = new ArrayList<>();
    do {
      choices.add(sequence(depth));
    } while (source.accept("|"));
    return choices.size() == 1 ? choices.get(0) : new Node.Choice(choices);
  }

  private Node sequence(int depth) {
    List<Node> parts = new ArrayList<>();
    while (true) {
      source.skipIgnored();
      if (source.peek() == Source.END || source.sees("|") || source.sees(")")) {
        return Node.concat(parts);
      }
      int deepestBefore = deepest;
      deepest = depth;
      Node atom = atom(depth);
      if (atom != null) {
        parts.add(repeats(atom));
      }
      deepest = Math.max(deepest, deepestBefore);
    }
  }

  /** Reads one atom; null if it only set flags. */
  private @Nullable Node atom(int depth) {
    return switch (source.peek()) {
      case '(' -> group(depth + 1);
      case '[' -> pool.chars(classes.parse(depth + 1));
      case '\\' -> escape();
      case '*', '+', '?', '{' -> throw source.error("there is nothing to repeat", source.at);
      default -> plain(source.take());
    };
  }

  private Node plain(int c) {
    return switch (c) {
      case '.' ->
          pool.chars(source.has('s') ? CodePointSet.ALL : source.has('R') ? NOT_LINE_END : NOT_LF);
      case '^' -> anchor(Kind.VALUE_START, Kind.LINE_START, Kind.LF_LINE_START);
      case '$' -> anchor(Kind.VALUE_END, Kind.LINE_END, Kind.LF_LINE_END);
      default -> literal(c);
    };
  }

  private Node anchor(Kind value, Kind line, Kind lfLine) {
    return new Node.Look(new Assertion(!source.has('m') ? value : source.has('R') ? line : lfLine));
  }

  private Node literal(int c) {
    Node letter = source.hides(c) ? Node.EMPTY : source.character(c, pool);
    // A quantifier after a decomposed letter must apply to the letter, as it would if composed.
    while (source.hides(source.peek())) {
      source.take();
    }
    return letter;
  }

  private Node escape() {
    Assertion assertion = escapes.assertion();
    if (assertion != null) {
      return new Node.Look(assertion);
    }
    CodePointSet named = escapes.namedClass();
    return named != null ? pool.chars(named) : literal(escapes.codePoint());
  }

  private @Nullable Node group(int depth) {
    int open = source.at;
    if (depth > Limits.NESTING) {
      throw source.tooDeep(open);
    }
    deepest = depth;
    source.take();
    source.skipIgnored();
    int outerFlags = source.flags;
    int slot = -1;
    if (source.sees("?=") || source.sees("?!") || source.sees("?<=") || source.sees("?<!")) {
      throw source.error("look-around is not supported", open);
    } else if (source.sees("?P=")) {
      throw source.error("back-references are not supported", open);
    } else if (source.accept("?P<") || source.accept("?<")) {
      slot = capture(groupName(open));
    } else if (!source.accept("?")) {
      slot = capture(null);
    } else if (!flags(open)) {
      return null;
    }
    Node body = choice(depth);
    if (!source.accept(")")) {
      throw source.error("the group is not closed", open);
    }
    source.flags = outerFlags;
    return slot < 0
        ? body
        : Node.concat(List.of(new Node.Mark(slot), body, new Node.Mark(slot + 1)));
  }

  /** Numbers a group, and returns the slot of its start; or -1 if groups do not capture. */
  private int capture(@Nullable String name) {
    if (groups == null) {
      return -1;
    }
    groups.add(name != null ? name : Integer.toString(groups.size() + 1));
    return 2 * (groups.size() - 1);
  }

  private String groupName(int open) {
    int start = source.at;
    String name = source.takeUntil('>', "the group's name is not closed", open);
    boolean valid = !name.isEmpty() && !Character.isDigit(name.charAt(0));
    for (int c : name.codePoints().toArray()) {
      valid &= Context.of(c).isWord() || c == '.' || c == '[' || c == ']';
    }
    if (!valid) {
      throw source.error("the group's name is not valid", start);
    }
    return name;
  }

  /** Reads and applies flags. Returns whether a group's body follows them. */
  private boolean flags(int open) {
    boolean negated = false;
    int seen = 0;
    for (int previous = '?'; ; ) {
      int at = source.at;
      int c = source.take();
      if (c == Source.END) {
        throw source.error("the group is not closed", open);
      } else if (c == ':' || c == ')') {
        if (previous == '-' || (c == ')' && seen == 0)) {
          throw source.error("a flag is missing", at);
        }
        return c == ':';
      } else if (c == '-' && !negated) {
        negated = true;
      } else if (Source.FLAG_LETTERS.indexOf(c) < 0) {
        throw source.error("unknown flag; the flags are i m s x R U u", at);
      } else if ((seen & Source.bit(c)) != 0) {
        throw source.error("the flag is given twice", at);
      } else {
        seen |= Source.bit(c);
        source.flags = negated ? source.flags & ~Source.bit(c) : source.flags | Source.bit(c);
      }
      previous = c;
    }
  }

  private Node repeats(Node atom) {
    for (boolean stacked = false; ; stacked = true) {
      source.skipIgnored();
      int start = source.at;
      int min = source.sees("+") ? 1 : 0;
      int max = source.sees("?") ? 1 : Node.UNBOUNDED;
      if (source.accept("{")) {
        min = count(start);
        max = !source.accept(",") ? min : seesAfterSpaces("}") ? Node.UNBOUNDED : count(start);
        if (!source.accept("}")) {
          throw source.error("the counted repeat is not closed", start);
        }
        if (max < min) {
          throw source.error("the repeat's maximum is below its minimum", start);
        }
      } else if (!source.accept("*") && !source.accept("+") && !source.accept("?")) {
        return atom;
      }
      if (stacked && ++deepest > Limits.NESTING) {
        throw source.tooDeep(start);
      }
      atom = new Node.Repeat(atom, min, max, source.accept("?") == source.has('U'));
    }
  }

  private int count(int repeatStart) {
    skipSpaces();
    int start = source.at;
    int count = 0;
    while (source.peek() >= '0' && source.peek() <= '9') {
      count = count * 10 + source.take() - '0';
      if (count > Limits.REPEAT) {
        throw source.error("the repeat count is over the limit of " + Limits.REPEAT, start);
      }
    }
    if (source.at == start) {
      throw source.error("a counted repeat needs a number; write \\{ for a brace", repeatStart);
    }
    skipSpaces();
    return count;
  }

  private boolean seesAfterSpaces(String expected) {
    skipSpaces();
    return source.sees(expected);
  }

  private void skipSpaces() {
    while (source.peek() == ' ') {
      source.take();
    }
    source.skipIgnored();
  }
}
