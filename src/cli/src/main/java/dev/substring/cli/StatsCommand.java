package dev.substring.cli;

import dev.substring.cli.search.OpenIndex;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Units;
import java.util.List;

/** Says what an index holds. */
final class StatsCommand implements Command {
  private static final Flag CHECK =
      Flag.toggle("Also read the whole index, and verify its checksums.", "--check");

  @Override
  public Help help() {
    return new Help(
        "",
        "Show the index's documents, sizes and format version, and what was skipped.",
        List.of("substring stats --index logs.index --check"));
  }

  @Override
  public List<Flag> flags() {
    return List.of(InputFlags.INDEX, CHECK);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Arguments.refuseExtra(arguments.operands(), "name the index with --index");
    OpenIndex.use(
        InputFlags.index(arguments, console),
        console,
        index -> {
          if (arguments.has(CHECK)) {
            index.check();
          }
          OpenIndex.Statistics of = index.statistics();
          console.print("documents: " + of.documents() + "\n");
          console.print("files: " + of.files() + "\n");
          console.print("size of files: " + size(of.fileBytes()) + "\n");
          console.print("length of text: " + of.length() + " UTF-16 units\n");
          console.print("size of index: " + size(of.indexBytes()) + "\n");
          console.print("segments: " + of.segments() + "\n");
          console.print("format version: " + of.formatVersion() + "\n");
          console.print("layout version: " + of.layoutVersion() + "\n");
          console.print(arguments.has(CHECK) ? "checksums: good\n" : "");
          index
              .leftOut()
              .forEach(line -> console.print("skipped: " + Console.oneLine(line) + "\n"));
        });
    return SUCCESS;
  }

  private static String size(long bytes) {
    return bytes + " bytes (" + Units.size(bytes) + ")";
  }
}
