package dev.substring.benchmark;

import dev.substring.benchmark.Figures.Figure;
import dev.substring.benchmark.Figures.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.lucene.util.Version;

/**
 * Writes all the figures to one file, brings up to date those that the benchmarks page shows, and
 * draws the chart. The page names a figure by its table's heading, its row and its column.
 */
final class Report {
  /** The headline, what loses beside it, and indexing. */
  private static final Set<String> CHARTED =
      Set.of(SearchSuite.HEADLINE, SearchSuite.SHORT, IndexingSuite.SPEED);

  private Report() {}

  /** One figure over all the runs that measured it. */
  record Summary(Figure first, double mean, double least, double most) {
    static Summary of(List<Figure> runs) {
      DoubleSummaryStatistics values = runs.stream().mapToDouble(Figure::value).summaryStatistics();
      return new Summary(
          runs.get(0), Figures.mean(runs, Figure::value), values.getMin(), values.getMax());
    }

    String cell() {
      Measure measure = first.measure();
      String spread =
          measure == Measure.SPEED_UP && least < most
              ? " (" + Figures.number(least) + "–" + Figures.number(most) + ")"
              : "";
      return measure.format(mean) + spread;
    }
  }

  static void write(List<Figure> figures, Path page, Path folder, Path scratch) throws IOException {
    List<Summary> summaries =
        grouped(figures, figure -> List.of(figure.table(), figure.row(), figure.column())).stream()
            .map(Summary::of)
            .toList();
    Map<String, List<Summary>> tables = new LinkedHashMap<>();
    StringBuilder all = new StringBuilder(machine() + "\n");
    for (List<Summary> table : grouped(summaries, summary -> summary.first.table())) {
      String heading = "### " + table.get(0).first.table();
      tables.put(heading, table);
      List<String> columns = table.stream().map(cell -> cell.first.column()).distinct().toList();
      all.append("\n" + heading + "\n\n" + line("", columns) + "\n");
      all.append("|---|" + "--:|".repeat(columns.size()) + "\n");
      for (List<Summary> row : grouped(table, summary -> summary.first.row())) {
        all.append(row(table, row.get(0).first.row(), columns) + "\n");
      }
    }
    Files.writeString(scratch.resolve("figures.md"), all);
    Files.write(folder.resolve("benchmarks.md"), updated(Files.readAllLines(page), tables));
    List<Summary> charted = summaries.stream().filter(Report::isCharted).toList();
    if (charted.stream().map(summary -> summary.first.row()).distinct().count() == CHARTED.size()) {
      Files.writeString(folder.resolve("benchmarks.svg"), Chart.svg(charted));
    }
  }

  /** A table that was not measured stays as it is. */
  private static List<String> updated(List<String> page, Map<String, List<Summary>> tables)
      throws IOException {
    List<String> lines = new ArrayList<>();
    List<Summary> table = List.of();
    List<String> columns = List.of();
    for (String line : page) {
      String updated = line.startsWith("Measured on ") ? machine() : line;
      if (line.startsWith("#")) {
        table = tables.getOrDefault(line, List.of());
      } else if (line.startsWith("| |")) {
        columns = List.of(line.substring(4, line.length() - 2).split(" \\| ", -1));
      } else if (line.startsWith("| ") && !table.isEmpty()) {
        updated = row(table, line.substring(2, line.indexOf(" |")), columns);
      }
      lines.add(updated);
    }
    return lines;
  }

  private static String row(List<Summary> table, String name, List<String> columns) {
    Map<String, String> cells =
        table.stream()
            .filter(summary -> summary.first.row().equals(name))
            .collect(Collectors.toMap(summary -> summary.first.column(), Summary::cell));
    if (cells.isEmpty()) {
      throw new IllegalStateException("the page has a row that no suite measures: " + name);
    }
    return line(name, columns.stream().map(column -> cells.getOrDefault(column, "")).toList());
  }

  private static boolean isCharted(Summary summary) {
    return CHARTED.contains(summary.first.row()) && summary.first.measure() == Measure.SPEED_UP;
  }

  /** In the order of their first members. */
  private static <T> Collection<List<T>> grouped(List<T> items, Function<T, Object> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static String line(String head, List<String> cells) {
    return "| " + head + " | " + String.join(" | ", cells) + " |";
  }

  private static String machine() throws IOException {
    String processor = System.getProperty("os.arch");
    Path info = Path.of("/proc/cpuinfo");
    if (Files.exists(info)) {
      List<String> lines = Files.readAllLines(info);
      // A virtual machine's name for its processor often leaves the generation out.
      processor =
          value(lines, "model name")
              + ", family "
              + value(lines, "cpu family")
              + ", model "
              + value(lines, "model")
              + (value(lines, "flags").contains("avx512bw") ? ", with AVX-512" : "");
    }
    return "Measured on "
        + Runtime.getRuntime().availableProcessors()
        + " cores ("
        + processor
        + "), "
        + System.getProperty("os.name")
        + ", JDK "
        + System.getProperty("java.version")
        + ", Lucene "
        + Version.LATEST
        + ".";
  }

  private static String value(List<String> lines, String key) {
    return lines.stream()
        .map(line -> line.split("\\s*:\\s*", 2))
        .filter(parts -> parts.length == 2 && parts[0].equals(key))
        .map(parts -> parts[1])
        .findFirst()
        .orElse("unknown");
  }
}
