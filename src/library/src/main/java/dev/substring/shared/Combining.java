package dev.substring.shared;

import dev.substring.SubstringPattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters {@code and}, {@code not} and {@code within} of the engines and Solr. */
public final class Combining {
  private Combining() {}

  /**
   * Combines the patterns. Returns {@code main} unchanged if {@code and} and {@code not} are empty.
   */
  public static SubstringPattern of(
      SubstringPattern main,
      List<SubstringPattern> and,
      List<SubstringPattern> not,
      @Nullable String within) {
    if (and.isEmpty() && not.isEmpty()) {
      if (within != null) {
        throw new IllegalArgumentException(
            "[within] says where [and] and [not] look, and neither is given");
      }
      return main;
    }
    List<SubstringPattern> parts = new ArrayList<>(List.of(main));
    parts.addAll(and);
    SubstringPattern all =
        SubstringPattern.allOf(parts).without(not.toArray(SubstringPattern[]::new));
    if (within != null && within.matches("[0-9]{1,9}")) {
      return all.within(Integer.parseInt(within));
    }
    return switch (within == null ? "value" : within) {
      case "value" -> all;
      case "line" -> all.withinLine();
      case "paragraph" -> all.withinParagraph();
      default ->
          throw new IllegalArgumentException(
              "[within] must be line, paragraph, value or a whole number of up to nine digits, not ["
                  + within
                  + "]");
    };
  }
}
