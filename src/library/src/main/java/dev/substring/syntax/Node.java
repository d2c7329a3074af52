package dev.substring.syntax;

import dev.substring.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.List;

/** The syntax tree of a regex or wildcard. Flags and folding are already applied to it. */
public sealed interface Node {
  /** The {@code max} of a repeat that has none, and the length of a match that has no bound. */
  int UNBOUNDED = Integer.MAX_VALUE;

  Node EMPTY = new Concat(List.of());

  /** One code point out of a set. */
  record Chars(CodePointSet set) implements Node {}

  record Look(Assertion assertion) implements Node {}

  /**
   * The start of group {@code slot / 2 + 1} if the slot is even, or else its end. It matches the
   * empty string. Only a tree that was parsed for its groups has these.
   */
  record Mark(int slot) implements Node {}

  record Concat(List<Node> parts) implements Node {}

  /** Earlier choices are preferred. */
  record Choice(List<Node> choices) implements Node {}

  record Repeat(Node body, int min, int max, boolean greedy) implements Node {}

  /** The parts one after another, with nested sequences flattened. */
  static Node concat(List<Node> parts) {
    List<Node> flat = new ArrayList<>();
    for (Node part : parts) {
      if (part instanceof Concat inner) {
        flat.addAll(inner.parts());
      } else {
        flat.add(part);
      }
    }
    return flat.size() == 1 ? flat.get(0) : new Concat(flat);
  }
}
