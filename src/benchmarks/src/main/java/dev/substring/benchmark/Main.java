package dev.substring.benchmark;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs one suite once and saves its figures, or writes the report from all that are saved. {@code
 * bin/benchmark} starts a JVM for each run.
 */
public final class Main {
  /** Those in the report, in its order. */
  private static final List<String> SUITES =
      List.of(
          "search",
          "databases",
          "beside",
          "values",
          "indexing",
          "scale",
          "command",
          "rest",
          "solr",
          "scan",
          "loops",
          "loose",
          "many",
          "questions",
          "fold");

  private Main() {}

  /**
   * The arguments: a suite or "report", "tiny" or "full", the corpora's folder, a scratch folder
   * and a seed.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Settings settings =
        new Settings(
            args[1].equals("tiny"), Path.of(args[2]), Path.of(args[3]), Long.parseLong(args[4]));
    Gson gson = new Gson().newBuilder().serializeSpecialFloatingPointValues().create();
    if (!args[0].equals("report")) {
      Path file = settings.scratch().resolve(args[0] + "-" + args[4] + ".json");
      Files.writeString(file, gson.toJson(run(args[0], settings)));
      return;
    }
    List<Figures.Figure> all = new ArrayList<>();
    for (String suite : SUITES) {
      try (DirectoryStream<Path> runs =
          Files.newDirectoryStream(settings.scratch(), suite + "-*.json")) {
        for (Path run : runs) {
          all.addAll(gson.fromJson(Files.readString(run), Figures.class).all());
        }
      }
    }
    Path folder = settings.tiny() ? settings.scratch() : Path.of("docs");
    Report.write(all, Path.of("docs/benchmarks.md"), folder, settings.scratch());
    System.out.println("wrote " + folder.resolve("benchmarks.md"));
  }

  private static Figures run(String suite, Settings settings)
      throws IOException, InterruptedException {
    return switch (suite) {
      case "search" -> SearchSuite.run(settings);
      case "databases" -> DatabaseSuite.run(settings);
      case "many" -> ManySuite.run(settings);
      case "questions" -> QuestionsSuite.run(settings);
      case "beside" -> BesideSuite.run(settings);
      case "release" -> ReleaseSuite.run(settings);
      case "values" -> ValuesSuite.run(settings);
      case "loops" -> InnerLoops.run(settings);
      case "rest" -> RestSuite.run(settings);
      case "scan" -> ScanSuite.run(settings);
      case "loose" -> LooseSuite.run(settings);
      case "fold" -> FoldSuite.run(settings);
      case "solr" -> SolrSuite.run(settings);
      case "command" -> CommandSuite.run(settings);
      case "indexing" -> IndexingSuite.run(settings);
      case "scale" -> ScaleSuite.run(settings);
      default ->
          throw new IllegalArgumentException(
              "there is no suite named " + suite + "; there are " + SUITES);
    };
  }
}
