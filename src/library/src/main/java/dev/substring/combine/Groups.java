package dev.substring.combine;

import dev.substring.automaton.Specification;
import dev.substring.automaton.regex.GroupMatcher;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Extent;
import dev.substring.syntax.Limits;
import dev.substring.syntax.Node;
import dev.substring.syntax.PatternError;
import dev.substring.syntax.RegexParser;
import dev.substring.text.Finder;
import dev.substring.text.Text;
import dev.substring.unicode.Folding;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the regex groups of one match after another. Nothing is parsed or run until a group is
 * asked for.
 */
public final class Groups {
  private final Definition pattern;
  private final WorkMeter work;
  private final Map<Integer, Regex> regexes = new HashMap<>();

  /** Groups that one of the regexes is known to have. */
  private final Set<String> known = new HashSet<>();

  /**
   * Which batch of {@link GroupMatcher#GROUPS_PER_RUN} groups {@link #marks} holds for the current
   * match, or -1.
   */
  private int run = -1;

  private int[] marks = new int[0];

  /** One of a pattern's texts. It has no groups unless it is a regex. */
  private static final class Regex {
    final List<String> names = new ArrayList<>();
    final Folding folding;
    final Node tree;
    @Nullable GroupMatcher matcher;

    Regex(Specification spec) {
      folding = spec.folding();
      tree =
          spec.syntax() == Specification.Syntax.REGEX
              ? RegexParser.parseGroups(spec.patterns().get(0), folding, names)
              : Node.EMPTY;
    }
  }

  public Groups(Definition pattern, WorkMeter work) {
    this.pattern = pattern;
    this.work = work;
  }

  /** Says that the finder has moved to another match. */
  public void reset() {
    run = -1;
  }

  /** The groups of one regex, from group 1 on: each one's name, or else its number. */
  public List<String> names(int number) {
    return regex(number).names;
  }

  private Regex regex(int number) {
    return regexes.computeIfAbsent(number, unused -> new Regex(pattern.text(number)));
  }

  /** The byte offset where a group of a finder's match starts, or -1 if it took no part. */
  public long start(Finder match, int group) throws IOException {
    return group == 0 ? match.start() : edge(match, group, 0);
  }

  public long end(Finder match, int group) throws IOException {
    return group == 0 ? match.end() : edge(match, group, 1);
  }

  private long edge(Finder match, int group, int side) throws IOException {
    Regex regex = regex(match.pattern());
    if (group < 0 || group > regex.names.size()) {
      requireInAny(Integer.toString(group));
      return -1;
    }
    int wanted = (group - 1) / GroupMatcher.GROUPS_PER_RUN;
    if (run != wanted) {
      marks = find(regex, match, wanted);
      run = wanted;
    }
    int index = marks[2 * ((group - 1) % GroupMatcher.GROUPS_PER_RUN) + side];
    return index < 0 ? -1 : match.start() + index;
  }

  /**
   * The number of the first group of this name that took part, or -1. A name made of digits is
   * taken as a group's number.
   */
  public int number(Finder match, String name) throws IOException {
    int given = asNumber(name);
    if (given >= 0) {
      return start(match, given) < 0 ? -1 : given;
    }
    List<String> names = names(match.pattern());
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equals(name) && start(match, i + 1) >= 0) {
        return i + 1;
      }
    }
    requireInAny(name);
    return -1;
  }

  private static int asNumber(String name) {
    boolean isNumber = !name.isEmpty() && name.length() < 10;
    for (int i = 0; i < name.length(); i++) {
      isNumber &= name.charAt(i) >= '0' && name.charAt(i) <= '9';
    }
    return isNumber ? Integer.parseInt(name) : -1;
  }

  /** Throws unless one of the pattern's regexes has a group of this name or number. */
  private void requireInAny(String name) {
    int number = asNumber(name);
    for (int i = 0; !known.contains(name); i++) {
      if (i == pattern.texts().size()) {
        throw new IllegalArgumentException(pattern + " has no group " + name);
      }
      List<String> names = new Regex(pattern.text(i)).names;
      if (number >= 0 ? number <= names.size() : names.contains(name)) {
        known.add(name);
      }
    }
  }

  private int[] find(Regex regex, Finder match, int wanted) throws IOException {
    if (regex.matcher == null) {
      if (Extent.of(regex.tree).states() > Limits.COMPILED_SIZE_WITH_GROUPS) {
        throw new PatternError(
            "with its groups, the compiled regex is over the limit of "
                + Limits.COMPILED_SIZE_WITH_GROUPS
                + " states; write (?:…) for those that you do not need");
      }
      regex.matcher = new GroupMatcher(regex.tree, regex.folding, work);
    }
    Text text = match.text();
    ByteBuffer bytes = ByteBuffer.allocate((int) (match.end() - match.start()));
    text.read(match.start(), match.end(), (piece, from, to) -> bytes.put(piece, from, to - from));
    int before = text.codePointBefore(match.start());
    for (long at = match.start(); regex.folding.hides(before); before = text.codePointBefore(at)) {
      at -= Utf8.encodedLength(before);
    }
    return regex.matcher.find(bytes.array(), before, text.codePointAt(match.end()), wanted);
  }
}
