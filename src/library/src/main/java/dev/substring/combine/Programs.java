package dev.substring.combine;

import dev.substring.automaton.Program;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.Search;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole pattern, compiled. A pattern that is not combined has one part and no scope. Immutable.
 *
 * @param all the programs of the parts, and then those of the excluded patterns
 * @param firstPatterns for each part, the number of its first text among the texts of all the parts
 */
public record Programs(List<Program> all, List<Integer> firstPatterns, @Nullable Scope scope) {
  /** The programs whose matches are reported. */
  public List<Program> parts() {
    return all.subList(0, firstPatterns.size());
  }

  /** A combined pattern's finder needs a text whose blocks are all {@code KEPT}. */
  public Finder finder(WorkMeter work) {
    if (scope == null) {
      return new Search(all.get(0), work);
    }
    return scope.kind() == Scope.Kind.DISTANCE
        ? new NearFinder(this, scope.distance(), work)
        : new ScopeFinder(this, scope.kind(), work);
  }
}
