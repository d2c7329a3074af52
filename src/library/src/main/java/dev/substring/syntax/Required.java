package dev.substring.syntax;

import dev.substring.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Text that every match contains. The index planner and the skip loops both start from it. It may
 * ask for less than the pattern does, never for more.
 */
public sealed interface Required {
  /** The empty requirement, which any text meets. */
  Required NOTHING = new AllOf(List.of());

  /** In a run of loose text, this very instance stands for a gap of any length. */
  CodePointSet GAP = CodePointSet.range(0, Character.MAX_CODE_POINT);

  /** The most alternatives kept. Beyond it, looking each up costs more than scanning. */
  int MAX_ALTERNATIVES = 8_192;

  /**
   * Visible code points side by side, one from each set.
   *
   * @param atStart whether the match begins with them
   */
  record Run(List<CodePointSet> sets, boolean atStart) implements Required {}

  record AllOf(List<Required> parts) implements Required {}

  record AnyOf(List<Required> choices) implements Required {}

  static boolean isNothing(Required required) {
    return required instanceof AllOf all && all.parts().isEmpty();
  }

  static Required allOf(List<Required> parts) {
    List<Required> kept = new ArrayList<>();
    for (Required part : parts) {
      if (part instanceof AllOf all) {
        kept.addAll(all.parts());
      } else {
        kept.add(part);
      }
    }
    return kept.size() == 1 ? kept.get(0) : new AllOf(kept);
  }

  static Required anyOf(List<Required> choices) {
    List<Required> kept = new ArrayList<>();
    for (Required choice : choices) {
      if (isNothing(choice)) {
        return NOTHING;
      } else if (choice instanceof AnyOf any) {
        kept.addAll(any.choices());
      } else {
        kept.add(choice);
      }
    }
    if (kept.size() > MAX_ALTERNATIVES) {
      return NOTHING;
    }
    return kept.size() == 1 ? kept.get(0) : new AnyOf(kept);
  }
}
