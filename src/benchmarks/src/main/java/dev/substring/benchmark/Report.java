package dev.substring.benchmark;

import dev.substring.benchmark.Figures.Figure;
import dev.substring.benchmark.Figures.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
 * Writes the figures into the benchmarks page, between its two markers, and draws the chart. A
 * table that was not measured stays as it is.
 */
final class Report {
  private static final String START = "<!-- figures start: bin/benchmark writes them -->";
  private static final String END = "<!-- figures end -->";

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

  static void write(List<Figure> figures, Path template, Path folder) throws IOException {
    List<Summary> summaries =
        grouped(figures, figure -> List.of(figure.table(), figure.row(), figure.column())).stream()
            .map(Summary::of)
            .toList();
    String page = Files.readString(template);
    Map<String, String> tables = new LinkedHashMap<>();
    String old = page.substring(page.indexOf(START), page.indexOf(END));
    for (String table : old.substring(old.indexOf("### ")).split("(?m)^(?=### )", -1)) {
      tables.put(table.substring(0, table.indexOf('\n')), table.strip());
    }
    for (List<Summary> table : grouped(summaries, summary -> summary.first.table())) {
      List<String> columns =
          table.stream().map(summary -> summary.first.column()).distinct().toList();
      List<String> lines =
          new ArrayList<>(
              List.of(
                  "### " + table.get(0).first.table(),
                  "",
                  line("", columns),
                  "|---|" + "--:|".repeat(columns.size())));
      for (List<Summary> row : grouped(table, summary -> summary.first.row())) {
        String[] cells = new String[columns.size()];
        Arrays.fill(cells, "");
        row.forEach(summary -> cells[columns.indexOf(summary.first.column())] = summary.cell());
        lines.add(line(row.get(0).first.row(), List.of(cells)));
      }
      tables.put(lines.get(0), String.join("\n", lines));
    }
    Files.writeString(
        folder.resolve("benchmarks.md"),
        page.substring(0, page.indexOf(START))
            + String.join("\n\n", START, machine(), String.join("\n\n", tables.values()), "")
            + page.substring(page.indexOf(END)));
    List<Summary> charted = summaries.stream().filter(Report::isCharted).toList();
    if (charted.stream().map(summary -> summary.first.row()).distinct().count() == CHARTED.size()) {
      Files.writeString(folder.resolve("benchmarks.svg"), Chart.svg(charted));
    }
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
