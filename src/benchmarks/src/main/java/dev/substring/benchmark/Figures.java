package dev.substring.benchmark;

import dev.substring.benchmark.PairedTimer.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** What one run of one suite measured. */
record Figures(List<Figure> all) {
  /** What a figure's number is. */
  enum Measure {
    /** The peer's time over ours. */
    SPEED_UP,
    /** Our size or cost over the text's or the peer's. */
    SIZE,
    /** The same, where that is near 1. */
    PERCENT_MORE,
    MICROSECONDS,
    MEGABYTES,
    MEGABYTES_PER_SECOND,
    COUNT;

    String format(double value) {
      return switch (this) {
        case SPEED_UP, SIZE -> number(value) + "×";
        case PERCENT_MORE -> String.format(Locale.ROOT, "%+.1f%%", 100 * (value - 1));
        case MICROSECONDS ->
            value < 1e3
                ? number(value) + " µs"
                : value < 1e6 ? number(value / 1e3) + " ms" : number(value / 1e6) + " s";
        case MEGABYTES -> number(value) + " MB";
        case MEGABYTES_PER_SECOND -> number(value) + " MB/s";
        case COUNT -> String.format(Locale.ROOT, "%,.0f", value);
      };
    }
  }

  /** One cell of one table of the report. */
  record Figure(String table, String row, String column, Measure measure, double value) {}

  Figures() {
    this(new ArrayList<>());
  }

  /** Fills in one column of a table. */
  Column column(String table, String column) {
    return new Column(all, table, column);
  }

  record Column(List<Figure> all, String table, String name) {
    Column add(String row, Measure measure, double value) {
      all.add(new Figure(table, row, name, measure, value));
      System.out.println("= " + table + " | " + row + " | " + name + " | " + measure.format(value));
      return this;
    }

    Column speedUp(String row, List<Result> results) {
      return add(row, Measure.SPEED_UP, mean(results, Result::speedUp));
    }
  }

  /** The lowest speed-up. */
  static double worst(List<Result> results) {
    return results.stream().mapToDouble(Result::speedUp).min().orElseThrow();
  }

  /** The geometric mean. */
  static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return Math.exp(items.stream().mapToDouble(value).map(Math::log).average().orElse(Double.NaN));
  }

  static String number(double value) {
    return String.format(
        Locale.ROOT,
        value >= 20 ? "%,.0f" : value >= 2 ? "%.1f" : value >= 0.095 ? "%.2f" : "%.3f",
        value);
  }
}
