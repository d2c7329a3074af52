package dev.substring.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flag of the command line. Each is one constant, so flags compare by identity.
 *
 * @see Arguments
 */
final class Flag {
  final List<String> names;

  /** What the value is called in the help; null if the flag takes none. */
  final @Nullable String label;

  final String help;

  /** The allowed values; empty if any value is allowed. */
  final List<String> choices;

  private Flag(String[] names, @Nullable String label, String help, List<String> choices) {
    this.names = List.of(names);
    this.label = label;
    this.help = help;
    this.choices = choices;
  }

  static Flag toggle(String help, String... names) {
    return new Flag(names, null, help, List.of());
  }

  static Flag valued(String label, String help, String... names) {
    return new Flag(names, label, help, List.of());
  }

  /** A flag with a few possible values, of which the first is the default. */
  static Flag choice(String label, List<String> choices, String help, String... names) {
    return new Flag(names, label, help, choices);
  }

  /** The long name. */
  String name() {
    return names.get(names.size() - 1);
  }
}
