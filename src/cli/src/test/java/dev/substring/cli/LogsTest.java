package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs as they lie on a disk: packed, coloured, and with holes. */
class LogsTest extends CommandLineCase {
  private static final String LINE = "09:15 ERROR disk full\n";

  private static byte[] packed(String packing, byte[] bytes) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(packing, all)) {
      out.write(bytes);
    }
    return all.toByteArray();
  }

  private static byte[] tar(String... names) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(all)) {
      for (String name : names) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(LINE.length());
        tar.putArchiveEntry(entry);
        tar.write(LINE.getBytes(UTF_8));
        tar.closeArchiveEntry();
      }
    }
    return all.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "xz", "bzip2", "zstd"})
  void eachPackingIsKnownByItsContentAndReadToItsLastMember(String packing) throws IOException {
    byte[] member = packed(packing, LINE.getBytes(UTF_8));
    write("docs/app.log.2", concat(member, member));
    write("docs/old", packed(packing, tar("z.log", "a/b.log")));
    assertEquals("", run("index", "docs").succeeded().err());
    assertEquals(
        List.of("docs/app.log.2", "docs/old/a/b.log", "docs/old/z.log"),
        both("-l", "full").lines());
    assertEquals("4\n", both("-c", "ERROR disk full").out());
    assertEquals("2\n", pipe(concat(member, member), "scan", "-c", "full").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "xz", "bzip2"})
  void allBeforeAMissingEndIsRead(String packing) throws IOException {
    for (int lines : new int[] {1, 1_000, 20_000}) {
      byte[] whole = packed(packing, LINE.repeat(lines).getBytes(UTF_8));
      write("docs/open", Arrays.copyOf(whole, whole.length - 4));
      run("index", "docs").succeeded().said("read only in part");
      assertEquals(lines + "\n", both("-c", "ERROR disk full").out());
    }
  }

  @Test
  void appendedTarsAreReadAndNoTwoFilesShareAnId() throws IOException {
    write("docs/t", concat(tar("a", "a"), tar("a (2)")));
    assertEquals("", run("index", "docs").succeeded().err());
    assertEquals(List.of("docs/t/a", "docs/t/a (2)", "docs/t/a (2) (2)"), ids("full"));
  }

  @Test
  void colourCodesAreLeftOutWhereverABufferEndsUnlessTheTextIsRaw() throws IOException {
    Random random = new Random(38);
    List<String> codes = List.of("\33[31m", "\33[0m", "\33[38;5;196m", "\33[K", "\33(B", "\33[m");
    String plain = LINE.repeat(8_000);
    StringBuilder coloured = new StringBuilder();
    for (int i = 0; i < plain.length(); i++) {
      coloured.append(random.nextInt(3) == 0 ? codes.get(random.nextInt(codes.size())) : "");
      coloured.append(plain.charAt(i));
    }
    write("docs/a.log", coloured.toString());
    assertEquals(plain, wholeText());
    write("docs/a.log", "\33[31mERROR\33[0m disk");
    assertEquals("\33[31mERROR\33[0m disk", wholeText("--raw"));
  }

  @Test
  void nulsHideNoLine() throws IOException {
    write("docs/hole.log", "\0".repeat(200_000) + LINE);
    write("docs/stray.csv", "id,note\n1,a\0b\n2," + LINE);
    write("docs/z.jsonl", "{\"m\":\"up\"}\n" + "\0".repeat(300) + "{\"m\":\"disk full\"}\n");
    assertEquals("", run("index", "docs").succeeded().err());
    both("disk full").printed("docs/hole.log:1:13:12: ");
    both("disk full").printed("docs/stray.csv:3:");
    assertEquals(new Run(0, "1\n", ""), run("scan", "-c", "disk full", "--json", "docs/z.jsonl"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-A2", "-B3", "-C1"})
  void aLineHasTheContextThatItHasInItsFile(String context) throws IOException {
    Random random = new Random(5);
    for (int round = 0; round < 4; round++) {
      StringBuilder text = new StringBuilder();
      for (int line = 0; line < (round == 0 ? 9_000 : 40); line++) {
        text.append(List.of("", "disk full", "ok", "ok " + line, "up").get(random.nextInt(5)));
        text.append('\n');
      }
      // Later runs leave deleted lines of the same names, and further segments.
      write("docs/" + Math.min(round, 2) + ".log", text.append("full\n").toString());
      run("index", "docs", "--lines").succeeded();
    }
    assertEquals(
        run("scan", "full", "docs", context, "--format=lines").out(),
        both(List.of("--lines"), "full", context, "--format=lines").out());
    both(List.of("--lines"), "full", context, "--format=html").printed("ok");
    write("a", "a\nb\nfull\nc\n");
    assertEquals(
        "a#3-2- b\na#3:3:1:0: full\na#3-4- c\n", run("scan", "full", "a", "--lines", "-C1").out());
  }

  @Test
  void aMatchInEscapesNamesTheFlagForJson() throws IOException {
    write("docs/a.jsonl", "{\"m\": \"Z\\u00FCrich\"}\n");
    run("index", "docs").succeeded();
    both("Zürich").said("--json");
    run("scan", "Zürich", "docs").said("--json");
    assertEquals(new Run(1, "", ""), run("scan", "Fähre", "docs"));
    assertEquals(new Run(0, "1\n", ""), run("scan", "-c", "Zürich", "docs", "--json"));
  }

  @Test
  void binaryOnlyAddsWhatWouldBeSkipped() throws IOException {
    write("docs/a.zip", Books.zip("a.log", "a wizard\n".repeat(50)));
    write("docs/b.pdf", Books.in("pdf"));
    write("docs/c.docx", Books.in("docx"));
    write("docs/d.bin", "\0\1\2wizard\0\3");
    assertEquals("54\n", run("scan", "-c", "wizard", "docs").out());
    assertEquals("55\n", run("scan", "-c", "wizard", "docs", "--binary").out());
  }
}
