package dev.substring.cli;

import dev.substring.SearchProfile;
import dev.substring.cli.search.OpenIndex;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Host;
import dev.substring.cli.system.Units;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Shows how a pattern is searched for. */
final class ExplainCommand implements Command {
  private static final Flag DOT = Flag.toggle("Print only the automaton, for Graphviz.", "--dot");

  @Override
  public Help help() {
    return new Help(
        "PATTERN",
        "Show a pattern's automaton and index plan and, if there is an index, the pages it reads.",
        List.of(
            "substring explain ананас",
            "substring explain -E 'a(b|c)*' --dot | dot -Tsvg > a.svg"));
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(PatternFlags.FLAGS);
    flags.addAll(List.of(DOT, InputFlags.INDEX));
    return flags;
  }

  @Override
  public int run(Arguments arguments, Console console) {
    PatternFlags patterns = new PatternFlags(arguments, console);
    Arguments.refuseExtra(patterns.operands(), "explain takes one pattern: quote it, or use -e");
    if (arguments.has(DOT)) {
      console.print(patterns.drawn().toDot());
      return SUCCESS;
    }
    StringBuilder out = new StringBuilder(patterns.drawn().transitions());
    out.append('\n').append(patterns.pattern().explain());
    out.append("vector module: ").append(Host.hasVectorModule() ? "on" : "off");
    out.append(" (SUBSTRING_VECTOR=1 turns it on)\n");
    IndexFolder folder = InputFlags.index(arguments, console);
    if (arguments.has(InputFlags.INDEX) || Files.exists(folder.path())) {
      OpenIndex.use(
          folder,
          console,
          index ->
              out.append(describe(index.profile(patterns.pattern())))
                  .append(index.explain(patterns.pattern()))
                  .append('\n'));
    }
    console.print(out.toString());
    return SUCCESS;
  }

  private static String describe(SearchProfile profile) {
    double share = 100.0 * profile.pagesRead() / Math.max(1, profile.pages());
    return ("pages read: " + profile.pagesRead() + " of " + profile.pages())
        + (" (" + Units.tenths(share) + "%)\n")
        + ("found: " + Units.count(profile.matches(), "match"))
        + (" in " + Units.count(profile.matchingDocuments(), "document"))
        + (", of " + Units.count(profile.candidates(), "candidate") + "\n");
  }
}
