package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mail and mailboxes. */
class MailTest extends CommandLineCase {
  private static final String HEAD =
      "From: a@example.org\nSubject: =?utf-8?q?F=C3=A4hre?=\nMIME-Version: 1.0\n";

  private static String withAttachment(String name, byte[] bytes) {
    return HEAD
        + """
        Content-Type: multipart/mixed; boundary=cut

        --cut
        Content-Type: text/plain; charset=utf-8
        Content-Transfer-Encoding: quoted-printable

        To Z=C3=BCrich for two co=
        ins.
        --cut
        Content-Type: application/octet-stream
        Content-Disposition: attachment; filename=%s
        Content-Transfer-Encoding: base64

        %s
        --cut--
        """
            .formatted(name, Base64.getMimeEncoder().encodeToString(bytes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aMailIsDecodedAndItsAttachmentsAreFilesInsideIt(String end) throws IOException {
    write("docs/a.eml", withAttachment("book.pdf", Books.in("pdf")).replaceAll("\r?\n", end));
    assertEquals("", run("index", "docs").succeeded().err());
    for (String phrase : List.of("Fähre", "Zürich for two coins")) {
      assertEquals(List.of("docs/a.eml"), both("-l", phrase).lines());
    }
    both("Гарри").printed("book.pdf:4:1:52: [page 2");
    assertEquals("1\n", run("scan", "-c", "Z=C3=BCrich", "docs", "--raw").out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Received: job 1\n10:00:01 ERROR disk\n[main] started\n",
        "name: x\nreceived: 2020\nfrom: a@b\n# a comment\n\n- item\n",
        "Received: packet 1\nINFO: =?utf-8?q?ok?=\n\nReceived: packet 2\n"
      })
  void aTextThatOnlyLooksLikeMailStaysAsItIs(String text) throws IOException {
    write("docs/a", text);
    assertEquals(text, wholeText());
  }

  @Test
  void noHeaderOrBodyIsLost() throws IOException {
    String headers = "From: a@b (Ada)\nDate: Tue, 3 Mar 2020 23:30:00 -0800\nno header\n";
    String type = "Content-Type: multipart/alternative; boundary=cut\n\n";
    String parts =
        "--cut\nContent-Type: text/plain\n\n%s\n--cut\nContent-Type: text/html\n\n<p>an <b>owl</b>\n--cut--\n";
    write("docs/a.eml", headers + type + parts.formatted("an\n*owl*"));
    assertEquals(headers + type + "an owl\n", wholeText());
    write("docs/a.eml", headers + type + parts.formatted("a heron"));
    assertEquals(headers + type + "a heron\n\nan owl\n", wholeText());
    write("docs/a.eml", headers + type + "no boundary\n");
    assertEquals(headers + type + "no boundary\n", wholeText());
  }

  @Test
  void anOutlookMessageIsAMail() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (POIFSFileSystem file = new POIFSFileSystem()) {
      for (Map.Entry<String, String> property :
          Map.of("001A", "IPM.Note", "0037", "Fähre", "1000", "Two coins.").entrySet()) {
        file.createDocument(
            new ByteArrayInputStream(property.getValue().getBytes(UTF_16LE)),
            "__substg1.0_" + property.getKey() + "001F");
      }
      file.writeFilesystem(bytes);
    }
    write("docs/a.msg", bytes.toByteArray());
    assertEquals("Subject: Fähre\n\nTwo coins.\n", wholeText());
  }

  @Test
  void eachMailOfAMailboxIsAFile() throws IOException {
    String from = "From a@example.org Thu Jan  1 00:00:00 2026\n";
    write(
        "docs/inbox",
        from
            + HEAD
            + "Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: 8bit\n\nГарри\n\n"
            + "From Monday on at 10:30\n\n"
            + from
            + withAttachment("note.txt", "Гарри".getBytes(UTF_8)));
    assertEquals("", run("index", "docs").succeeded().err());
    assertEquals(2, both("-l", "Fähre").lines().size());
    assertEquals("2\n", both("-c", "Гарри").out());
    both("From Monday on").succeeded();
  }

  @Test
  void aPartInUtf7IsNamed() throws IOException {
    write("a.eml", HEAD + "Content-Type: text/plain; charset=utf-7\n\nan owl +BBY-\n");
    run("scan", "owl", "a.eml").said("a part is in UTF-7").printed("an owl");
  }
}
