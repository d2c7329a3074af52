package dev.substring.benchmark;

import dev.substring.automaton.Program;
import dev.substring.automaton.Recognizer.Signals;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Specification.Syntax;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.compiler.PatternCompiler;
import dev.substring.benchmark.Figures.Measure;
import dev.substring.benchmark.Indexes.Design;
import dev.substring.benchmark.Indexes.Shape;
import dev.substring.format2.CodeRun;
import dev.substring.format2.Format2Source;
import dev.substring.format2.ShiftRun;
import dev.substring.format2.TableRun;
import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.CodeReader;
import dev.substring.format2.codec.PackedText;
import dev.substring.format2.codec.PackedValues;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * JMH benchmarks of the loops over a page's codes, whose costs {@code ScanChoice} weighs. They read
 * the first pages of an index again and again, so those are in the processor's cache.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and calls setUp.
public class InnerLoops {
  private static final int PAGES = 64;

  @Param("")
  public String index;

  private IndexReader reader;
  private Chunk chunk;
  private PackedText text;
  private CodeReader section;
  private byte[] codes;
  private int groups;
  private CodeRun shiftOr;
  private CodeRun dfa;

  static Figures run(Settings settings) throws IOException {
    Figures figures = new Figures();
    for (String name :
        Settings.chosen(settings.tiny() ? List.of("logs") : List.of("code", "logs"))) {
      Path index =
          Indexes.written(settings, Corpus.load(name, settings), Design.FORMAT_2, Shape.MERGED);
      Figures.Column column = figures.column("Inner loops, on " + PAGES + " pages", name);
      TimeValue time = TimeValue.milliseconds(settings.tiny() ? 1 : 500);
      try {
        for (RunResult result :
            new Runner(
                    new OptionsBuilder()
                        .include(InnerLoops.class.getName())
                        .param("index", index.toString())
                        .forks(settings.tiny() ? 0 : 2)
                        .warmupIterations(3)
                        .warmupTime(time)
                        .measurementIterations(3)
                        .measurementTime(time)
                        .shouldFailOnError(true)
                        .build())
                .run()) {
          column.add(
              "`" + result.getPrimaryResult().getLabel() + "`",
              Measure.MICROSECONDS,
              result.getPrimaryResult().getScore());
        }
      } catch (RunnerException e) {
        throw new IOException(e);
      }
    }
    return figures;
  }

  @Setup
  public void setUp() throws IOException {
    reader = Indexes.open(Path.of(index)).getIndexReader();
    PackedValues values =
        (PackedValues)
            DocValues.getBinary(
                reader.leaves().get(0).reader(), Format2Source.luceneName(Indexes.FIELD));
    WorkMeter work = new WorkMeter();
    chunk = values.chunks().get(0);
    text = new PackedText(values, Blocks.REUSED, work);
    section = new CodeReader(values, chunk, 0);
    groups = section.codeCount(section.place(0), section.place(PAGES)) / CodeRun.GROUP_CODES;
    codes = new byte[CodeRun.GROUP_BYTES * (groups + CodeRun.SPARE_GROUPS)];
    section.read(section.place(0), section.place(PAGES), codes, 0);
    shiftOr =
        new ShiftRun(Objects.requireNonNull(compile("timed out").sequence(Signals.VALUES)), work);
    shiftOr.moveTo(section.dictionary());
    dfa = new TableRun(compile("[A-Z]{3}[0-9]{4}"), Signals.VALUES, work);
    dfa.moveTo(section.dictionary());
  }

  private static Program compile(String regex) {
    return PatternCompiler.compile(Specification.of(Syntax.REGEX, List.of(regex)), Tuning.DEFAULT);
  }

  @TearDown
  public void tearDown() throws IOException {
    reader.close();
  }

  @Benchmark
  public int decode() throws IOException {
    text.moveTo(chunk, 0, chunk.textBytes());
    int sum = 0;
    for (int page = 0; page < PAGES; page++) {
      sum += text.blockAt((page << chunk.pageShift()) + Long.BYTES).to;
    }
    return sum;
  }

  @Benchmark
  public int shiftOr() {
    return scan(shiftOr);
  }

  @Benchmark
  public int dfa() {
    return scan(dfa);
  }

  @Benchmark
  public int shiftOrWithItsTable() {
    shiftOr.moveTo(section.dictionary());
    return scan(shiftOr);
  }

  @Benchmark
  public int dfaWithItsTable() {
    dfa.moveTo(section.dictionary());
    return scan(dfa);
  }

  private int scan(CodeRun run) {
    run.signalCount = 0;
    run.prepare(codes, groups);
    run.read(codes, 0, groups, 0);
    return run.signalCount;
  }
}
