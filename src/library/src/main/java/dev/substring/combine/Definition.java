package dev.substring.combine;

import dev.substring.automaton.Program;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.compiler.PatternCompiler;
import dev.substring.syntax.Limits;
import dev.substring.syntax.PatternError;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that decides what a whole pattern matches: its parts, what it excludes, and its scope. It is
 * immutable, and every method that makes a definition throws {@link PatternError} unless the result
 * can be compiled.
 */
public final class Definition {
  /** The parts, and then the excluded patterns. */
  private final List<Specification> all;

  private final int partCount;

  /** Null unless the pattern is combined. */
  private final @Nullable Scope scope;

  /**
   * A bit for each entry of {@link #all} whose overlapping was requested explicitly. {@link
   * #withTypos} turns overlapping off where it is only the default.
   */
  private final BitSet overlapsChosen;

  /** The texts of the parts, and then those of the excluded patterns. */
  private final List<String> texts;

  private Definition(
      List<Specification> all, int partCount, @Nullable Scope scope, BitSet overlapsChosen) {
    this.all = all;
    this.partCount = partCount;
    this.scope = scope;
    this.overlapsChosen = overlapsChosen;
    if (all.size() > Limits.COMBINED) {
      throw new PatternError(
          all.size()
              + " patterns in one combination are over the limit of "
              + Limits.COMBINED
              + "; one that is excluded can have many alternatives");
    } else if (all.size() == 1) {
      texts = all.get(0).patterns();
    } else {
      texts = all.stream().flatMap(one -> one.patterns().stream()).toList();
      PatternCompiler.checkLengths(texts);
    }
  }

  /** A pattern that is not combined. */
  public static Definition of(Specification only) {
    PatternCompiler.check(only);
    return new Definition(List.of(only), 1, null, new BitSet());
  }

  /** These parts, each of which must match in a value. */
  public static Definition allOf(List<Definition> parts) {
    if (parts.isEmpty()) {
      throw new PatternError("allOf needs at least one pattern");
    }
    return plain(parts.get(0)).plus(parts.subList(1, parts.size()), parts.size());
  }

  /** This definition with more patterns excluded. */
  public Definition without(List<Definition> excluded) {
    return excluded.isEmpty() ? this : plus(excluded, partCount);
  }

  private Definition plus(List<Definition> others, int parts) {
    List<Specification> more = new ArrayList<>(all);
    BitSet chosen = (BitSet) overlapsChosen.clone();
    for (Definition other : others) {
      chosen.set(more.size(), other.overlapsChosen.get(0));
      more.add(plain(other).first());
    }
    return new Definition(more, parts, scope == null ? Scope.VALUE : scope, chosen);
  }

  private static Definition plain(Definition inner) {
    if (inner.isCombined()) {
      throw new PatternError("a combined pattern cannot be inside another: " + inner);
    }
    return inner;
  }

  public Definition within(Scope other) {
    if (other.distance() < 0) {
      throw new PatternError("the distance must be 0 or more, not " + other.distance());
    }
    return new Definition(all, partCount, other, overlapsChosen);
  }

  /** This definition with an option set on each part and excluded pattern. */
  public Definition with(UnaryOperator<Specification> option) {
    List<Specification> changed = new ArrayList<>();
    for (Specification one : all) {
      changed.add(option.apply(one));
    }
    return checked(changed, overlapsChosen);
  }

  public Definition withOverlapping(boolean overlapping) {
    BitSet chosen = new BitSet();
    chosen.set(0, all.size(), overlapping);
    return checked(all.stream().map(one -> one.withOverlapping(overlapping)).toList(), chosen);
  }

  public Definition withTypos(int typos) {
    if (typos < 0 || typos > Limits.TYPOS) {
      throw new PatternError(
          "the number of typos must be from 0 to " + Limits.TYPOS + ", not " + typos);
    }
    List<Specification> changed = new ArrayList<>();
    for (Specification one : all) {
      changed.add(one.withTypos(typos).withOverlapping(overlapsChosen.get(changed.size())));
    }
    return checked(changed, overlapsChosen);
  }

  private Definition checked(List<Specification> changed, BitSet chosen) {
    for (Specification one : changed) {
      PatternCompiler.check(one);
    }
    return new Definition(changed, partCount, scope, chosen);
  }

  public boolean isCombined() {
    return scope != null;
  }

  /** The first part, which is all there is unless the pattern is combined. */
  public Specification first() {
    return all.get(0);
  }

  public List<Specification> parts() {
    return all.subList(0, partCount);
  }

  /** The texts of the parts, and then those of the excluded patterns. */
  public List<String> allTexts() {
    return texts;
  }

  /** The texts of the parts, by which matches are numbered. */
  public List<String> texts() {
    int count = 0;
    for (Specification part : parts()) {
      count += part.patterns().size();
    }
    return count == texts.size() ? texts : texts.subList(0, count);
  }

  /** The text with this index in {@link #texts()}, with the options of its part. */
  public Specification text(int number) {
    int left = Objects.checkIndex(number, texts().size());
    int part = 0;
    for (; left >= all.get(part).patterns().size(); part++) {
      left -= all.get(part).patterns().size();
    }
    return all.get(part).only(left);
  }

  public Programs compile(Tuning tuning) {
    List<Program> programs = new ArrayList<>();
    List<Integer> firstPatterns = new ArrayList<>();
    int number = 0;
    for (Specification one : all) {
      if (programs.size() < partCount) {
        firstPatterns.add(number);
        number += one.patterns().size();
      }
      programs.add(PatternCompiler.compile(one, tuning));
    }
    return new Programs(List.copyOf(programs), List.copyOf(firstPatterns), scope);
  }

  /** A heading for the part or excluded pattern with this index. */
  public String describe(int index) {
    return (index < partCount ? "part " : "excluded ") + all.get(index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Definition that
        && all.equals(that.all)
        && partCount == that.partCount
        && Objects.equals(scope, that.scope);
  }

  @Override
  public int hashCode() {
    return Objects.hash(all, partCount, scope);
  }

  /** The pattern as the API calls that would make it. */
  @Override
  public String toString() {
    if (scope == null) {
      return first().toString();
    }
    return call("allOf", parts())
        + (partCount == all.size() ? "" : call(".without", all.subList(partCount, all.size())))
        + scope;
  }

  private static String call(String method, List<Specification> arguments) {
    return arguments.stream()
        .map(Specification::toString)
        .collect(Collectors.joining(", ", method + "(", ")"));
  }
}
