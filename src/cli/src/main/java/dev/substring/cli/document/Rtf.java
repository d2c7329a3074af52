package dev.substring.cli.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.rtfparserkit.parser.RtfListenerAdaptor;
import com.rtfparserkit.parser.RtfStreamSource;
import com.rtfparserkit.parser.standard.StandardRtfParser;
import com.rtfparserkit.rtf.Command;
import com.rtfparserkit.rtf.CommandType;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** An RTF document: the body, and then notes and margins. */
final class Rtf extends RtfListenerAdaptor {
  private static final int MAX_DEPTH = 1_000;

  private final TextBuilder body = new TextBuilder();
  private final TextBuilder asides = new TextBuilder();
  private final Deque<Group> outer = new ArrayDeque<>();
  private Group group = new Group(body, false);
  private boolean heading;

  /** Where the text of a group goes, if anywhere, and whether it is hidden or deleted for now. */
  private record Group(@Nullable TextBuilder out, boolean hidden) {}

  private Rtf() {}

  static Extracted read(byte[] bytes) throws IOException {
    Rtf rtf = new Rtf();
    new StandardRtfParser()
        .parse(new RtfStreamSource(new ByteArrayInputStream(plainParagraphs(bytes))), rtf);
    rtf.body.endLine();
    rtf.body.part(0, "");
    rtf.body.verbatim(rtf.asides.finish().text());
    return rtf.body.finish();
  }

  /** A backslash before a line end is a paragraph's end too, which the parser does not know. */
  private static byte[] plainParagraphs(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    return text.contains("\\bin")
        ? bytes
        : text.replaceAll("(?<!\\\\)((?:\\\\\\\\)*+)\\\\[\r\n]", "$1\\\\par ").getBytes(ISO_8859_1);
  }

  @Override
  public void processGroupStart() {
    if (outer.size() == MAX_DEPTH) {
      throw new UncheckedIOException(
          new Unsuitable("it is nested over the limit of " + MAX_DEPTH + " levels"));
    }
    outer.push(group);
  }

  @Override
  public void processGroupEnd() {
    if (group.out == asides && outer.element().out != asides) {
      asides.endLine();
    }
    group = outer.pop();
  }

  @Override
  public void processString(String text) {
    if (group.out != null && !group.hidden && !outer.isEmpty()) {
      group.out.verbatim(text);
    }
  }

  @Override
  public void processCommand(
      Command command, int parameter, boolean hasParameter, boolean optional) {
    if (optional
        || command == Command.optionalcommand
        || command.getCommandType() == CommandType.Destination) {
      group = new Group(group.out == null ? null : destination(command), false);
      return;
    }
    switch (command) {
      case par, line, cell, nestcell, sect, page -> endLine(command);
      case tab -> processString("\t");
      case nonbreakingspace -> processString("\u00A0");
      case nonbreakinghyphen -> processString("-");
      case v, deleted -> group = new Group(group.out, !hasParameter || parameter != 0);
      case plain -> group = new Group(group.out, false);
      case pard -> heading &= group.out != body;
      case outlinelevelN -> heading |= group.out == body && parameter < 3;
      default -> {}
    }
  }

  private @Nullable TextBuilder destination(Command command) {
    return switch (command) {
      case rtf, field, fldrslt, ud, shp, shpinst, nesttableprops -> group.out;
      case footnote,
          annotation,
          shptxt,
          header,
          headerf,
          headerl,
          headerr,
          footer,
          footerf,
          footerl,
          footerr ->
          asides;
      default -> null;
    };
  }

  private void endLine(Command command) {
    if (group.out == null || group.hidden) {
      return;
    } else if (heading && command == Command.par && group.out == body) {
      body.partTitledByLine();
    }
    if (command == Command.sect || command == Command.page) {
      group.out.endLine();
    } else {
      group.out.newLine();
    }
  }
}
