package dev.substring.shared;

import dev.substring.SubstringPattern;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's options as a user has set them: by flags, a request's parameters or a factory's
 * arguments. Each caller parses its own syntax, and this record applies the options to a pattern.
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

    /** The option's name among an analysis factory's arguments. */
    public final String argument;

    /** The option's name in the queries of OpenSearch, Elasticsearch and Solr. */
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

  /**
   * A pattern with these options set. Typos are set after the switches, because the switches affect
   * how many typos a literal may have.
   */
  public SubstringPattern applyTo(SubstringPattern plain) {
    SubstringPattern pattern = plain;
    for (Switch option : Switch.values()) {
      pattern = switches.contains(option) ? option.applyTo(pattern) : pattern;
    }
    pattern = typos == null ? pattern : pattern.withTypos(typos);
    return overlapping == null ? pattern : pattern.overlapping(overlapping);
  }
}
