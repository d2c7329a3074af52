package dev.substring.shared;

import dev.substring.SubstringPattern;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's options as a user has set them: by flags, a request's parameters or a factory's
 * arguments. Each of those reads its own syntax, and leaves the rest to this.
 *
 * @param typos null for off
 * @param overlapping null for the default
 */
public record PatternOptions(
    Set<Switch> switches, @Nullable Integer typos, @Nullable Boolean overlapping) {
  /** The options that are on or off. */
  public enum Switch {
    ANY_NORMAL_FORM("anyNormalForm", "any_normal_form"),
    IGNORE_CASE("ignoreCase", "case_insensitive"),
    IGNORE_ACCENTS("ignoreAccents", "ignore_accents"),
    FOLD("fold", "fold"),
    WHOLE_WORDS("wholeWords", "whole_words"),
    LOOSE_TEXT("looseText", "loose_text");

    /** Its name among an analysis factory's arguments. */
    public final String argument;

    /** Its name in the queries of the engines and Solr. */
    public final String parameter;

    Switch(String argument, String parameter) {
      this.argument = argument;
      this.parameter = parameter;
    }

    private SubstringPattern applyTo(SubstringPattern pattern) {
      return switch (this) {
        case ANY_NORMAL_FORM -> pattern.anyNormalForm();
        case IGNORE_CASE -> pattern.ignoreCase();
        case IGNORE_ACCENTS -> pattern.ignoreAccents();
        case FOLD -> pattern.fold();
        case WHOLE_WORDS -> pattern.wholeWords();
        case LOOSE_TEXT -> pattern.looseText();
      };
    }
  }

  /** The kind that the option {@code syntax} names, or null if there is none. */
  public static SubstringPattern.@Nullable Kind kind(String syntax) {
    for (SubstringPattern.Kind kind : SubstringPattern.Kind.values()) {
      if (kind.name().toLowerCase(Locale.ROOT).equals(syntax)) {
        return kind;
      }
    }
    return null;
  }

  /** Typos come after the switches, since how many a literal may have depends on those. */
  public SubstringPattern applyTo(SubstringPattern plain) {
    SubstringPattern pattern = plain;
    for (Switch option : Switch.values()) {
      pattern = switches.contains(option) ? option.applyTo(pattern) : pattern;
    }
    pattern = typos == null ? pattern : pattern.withTypos(typos);
    return overlapping == null ? pattern : pattern.overlapping(overlapping);
  }
}
