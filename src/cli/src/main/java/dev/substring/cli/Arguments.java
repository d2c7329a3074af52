package dev.substring.cli;

import dev.substring.cli.system.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed command line.
 *
 * @param flags first the flags that take a value, then the toggles (with empty values), each in the
 *     order given
 * @param operands the arguments that are not flags
 */
record Arguments(List<Given> flags, List<String> operands) {
  /** {@code afterOperand} is whether a flag with a value came after some operand. */
  record Given(Flag flag, String value, boolean afterOperand) {}

  boolean has(Flag flag) {
    return last(flag) != null;
  }

  List<String> all(Flag flag) {
    List<String> values = new ArrayList<>();
    for (Given given : flags) {
      if (given.flag == flag) {
        values.add(given.value);
      }
    }
    return values;
  }

  /** A flag's last value, so that the command line overrides a shell alias. */
  @Nullable String last(Flag flag) {
    List<String> values = all(flag);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  String choice(Flag flag) {
    String value = last(flag);
    if (value != null && !flag.choices.contains(value)) {
      throw new Failure(
          flag.name() + " takes one of " + String.join(", ", flag.choices) + ", not " + value);
    }
    return value == null ? flag.choices.get(0) : value;
  }

  /** A whole number from 0 to {@code max}. */
  long number(Flag flag, long byDefault, long max) {
    String value = last(flag);
    long number;
    try {
      number = value == null ? byDefault : Long.parseLong(value);
    } catch (NumberFormatException malformed) {
      number = -1;
    }
    if (number < 0 || number > max) {
      String range = max == Long.MAX_VALUE ? "of 0 or more" : "from 0 to " + max;
      throw new Failure(flag.name() + " takes a whole number " + range + ", not " + value);
    }
    return number;
  }

  void refuseBoth(Flag one, Flag other) {
    if (has(one) && has(other)) {
      throw new Failure(one.name() + " and " + other.name() + " cannot be used together");
    }
  }

  static void refuseExtra(List<String> operands, String advice) {
    if (!operands.isEmpty()) {
      throw new Failure("unexpected argument " + operands.get(0) + "; " + advice);
    }
  }
}
