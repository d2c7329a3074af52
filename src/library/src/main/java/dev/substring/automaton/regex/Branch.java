package dev.substring.automaton.regex;

import dev.substring.syntax.Node;
import dev.substring.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One alternative of a choice: its parts in the order in which they are read, and the state of the
 * {@link Nfa} that follows them.
 */
record Branch(List<Node> parts, int exit) {
  /**
   * The most leading parts that branches share. Few patterns have more in common, and each is one
   * level of recursion.
   */
  private static final int MAX_SHARED_PARTS = 12;

  /** The largest set that {@link #letters} lists. All the cases and accents of one letter fit. */
  private static final int MAX_MEMBERS = 256;

  static Branch of(Node node, boolean reverse, int exit) {
    List<Node> parts =
        new ArrayList<>(node instanceof Node.Concat concat ? concat.parts() : List.of(node));
    if (reverse) {
      Collections.reverse(parts);
    }
    return new Branch(parts, exit);
  }

  /**
   * Groups the branches that have the same part at an index. Earlier branches are preferred, so a
   * branch joins an earlier group only across branches that read other letters there.
   */
  static List<List<Branch>> grouped(List<Branch> branches, int index) {
    List<List<Branch>> groups = new ArrayList<>();
    Map<Integer, List<Branch>> byLetter = new HashMap<>();
    for (Branch branch : branches) {
      Node part = branch.sharable(index);
      int[] letters = part instanceof Node.Chars chars ? letters(chars.set()) : new int[0];
      List<Branch> group =
          letters.length > 0
              ? byLetter.get(letters[0])
              : groups.isEmpty() ? null : groups.get(groups.size() - 1);
      if (part == null || group == null || !part.equals(group.get(0).sharable(index))) {
        group = new ArrayList<>();
        groups.add(group);
        boolean overlaps = letters.length == 0;
        for (int letter : letters) {
          overlaps |= byLetter.containsKey(letter);
        }
        byLetter = overlaps ? new HashMap<>() : byLetter;
        for (int letter : letters) {
          byLetter.put(letter, group);
        }
      }
      group.add(branch);
    }
    return groups;
  }

  /** The members of a set, or none if they are many. */
  static int[] letters(CodePointSet set) {
    return set.size() <= MAX_MEMBERS ? set.members() : new int[0];
  }

  /** The part at an index, if it can match in only one way. */
  private @Nullable Node sharable(int index) {
    Node part = index < Math.min(parts.size(), MAX_SHARED_PARTS) ? parts.get(index) : null;
    return part instanceof Node.Chars || part instanceof Node.Look ? part : null;
  }
}
