package dev.substring.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.input.DocumentId;
import dev.substring.cli.output.Found;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.TemporaryFile;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Holds results back to sort their documents by score and id. The text waits in a temporary file,
 * so memory grows with the number of matching documents, not of matches.
 */
final class Spool implements Found.Sink, Closeable {
  private final FileChannel file;
  private final DataOutputStream out;
  private final List<Held> documents = new ArrayList<>();
  private long size;

  /** A document, whose parts lie one after another in the file, each preceded by its length. */
  private static final class Held {
    final DocumentId id;
    final long start;
    long end;
    float score;

    Held(DocumentId id, long start) {
      this.id = id;
      this.start = start;
    }
  }

  Spool() {
    try {
      file = TemporaryFile.open();
    } catch (IOException error) {
      throw new Failure("cannot make a temporary file to sort the results", error);
    }
    out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
  }

  @Override
  public boolean accept(Found found) {
    if (found.first()) {
      documents.add(new Held(found.id(), size));
    }
    // No format prints a NUL, so it can separate the entries.
    byte[] part = String.join("\0", found.entries()).getBytes(UTF_8);
    if (part.length > 0) {
      try {
        out.writeInt(part.length);
        out.write(part);
      } catch (IOException error) {
        throw new Failure("cannot write a temporary file to sort the results", error);
      }
      size += Integer.BYTES + part.length;
    }
    Held document = documents.get(documents.size() - 1);
    document.end = size;
    document.score = found.score();
    return true;
  }

  void replay(Found.Sink sink) throws IOException {
    out.flush();
    documents.sort(
        Comparator.comparingDouble((Held held) -> -held.score).thenComparing(held -> held.id));
    for (Held held : documents) {
      for (long at = held.start; at < held.end; ) {
        int length = read(at, Integer.BYTES).getInt(0);
        String part = new String(read(at + Integer.BYTES, length).array(), UTF_8);
        List<String> entries = List.of(part.split("\0", -1));
        if (!sink.accept(new Found(held.id, entries.size(), entries, at == held.start, 0))) {
          return;
        }
        at += Integer.BYTES + length;
      }
    }
  }

  private ByteBuffer read(long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
