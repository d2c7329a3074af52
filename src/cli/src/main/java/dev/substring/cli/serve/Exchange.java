package dev.substring.cli.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One request of HTTP/1.1 and its reply. The JDK's server would not do: it cannot tell that a
 * client has left before there is something to write, nor send trailers.
 */
final class Exchange {
  private static final int MAX_HEAD_BYTES = 32 << 10;
  private static final int MAX_BODY_BYTES = 1 << 20;
  private static final int READ_MILLIS = 5_000;

  private static final String ALWAYS =
      """
      Connection: close\r
      Cache-Control: no-store\r
      X-Content-Type-Options: nosniff\r
      Referrer-Policy: no-referrer\r
      Cross-Origin-Resource-Policy: same-origin\r
      """;

  /** A request gets this status, with the message as its text. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final int status;

    Refusal(int status, String message) {
      super(message);
      this.status = status;
    }
  }

  /** Such as "GET /search". */
  String route = "";

  final Map<String, String> query = new HashMap<>();

  /** The request's headers, by their names in lower case. */
  final Map<String, String> headers = new HashMap<>();

  private final Socket socket;
  private final InputStream in;
  private final OutputStream out;
  private final long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(READ_MILLIS);
  private final AtomicBoolean answered = new AtomicBoolean();
  private int headBytes;
  private boolean streaming;

  Exchange(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
    out = new BufferedOutputStream(socket.getOutputStream(), 1 << 17);
  }

  void readHead() throws IOException {
    String[] words = line().split(" ", -1);
    if (words.length != 3 || !words[2].startsWith("HTTP/1.")) {
      throw new Refusal(400, "this is not HTTP/1.1");
    }
    String[] target = words[1].split("\\?", 2);
    route = words[0] + " " + target[0];
    for (String line = line(); !line.isEmpty(); line = line()) {
      String[] header = line.split(":", 2);
      headers.merge(
          header[0].toLowerCase(Locale.ROOT),
          header.length > 1 ? header[1].strip() : "",
          (a, b) -> a + "," + b);
    }
    try {
      for (String pair : target.length > 1 ? target[1].split("&", -1) : new String[0]) {
        String[] parts = pair.split("=", 2);
        query.put(parts[0], parts.length > 1 ? URLDecoder.decode(parts[1], UTF_8) : "");
      }
    } catch (IllegalArgumentException malformed) {
      throw new Refusal(400, "the address has a malformed escape");
    }
  }

  byte[] readBody() throws IOException {
    String length = headers.getOrDefault("content-length", "0");
    if (!length.matches("[0-9]{1,9}") || Integer.parseInt(length) > MAX_BODY_BYTES) {
      throw new Refusal(413, "the request is over the limit of " + (MAX_BODY_BYTES >> 20) + " MiB");
    }
    byte[] body = new byte[Integer.parseInt(length)];
    for (int i = 0; i < body.length; i++) {
      body[i] = (byte) read();
    }
    return body;
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c; (c = read()) != '\n'; line.append((char) c)) {
      if (++headBytes > MAX_HEAD_BYTES) {
        throw new Refusal(
            431, "the request's head is over the limit of " + (MAX_HEAD_BYTES >> 10) + " KiB");
      }
    }
    return line.toString().stripTrailing();
  }

  private int read() throws IOException {
    socket.setSoTimeout(
        (int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime())));
    int c = in.read();
    if (c < 0) {
      throw new EOFException();
    }
    return c;
  }

  /**
   * Returns true as soon as the client has left, and false if it is still there after {@code
   * limit}.
   */
  boolean awaitLeaving(Duration limit) throws IOException {
    long end = System.nanoTime() + limit.toNanos();
    try {
      for (long left; (left = TimeUnit.NANOSECONDS.toMillis(end - System.nanoTime())) > 0; ) {
        socket.setSoTimeout((int) left);
        if (in.read(new byte[1 << 13]) < 0) {
          return true;
        }
      }
      return false;
    } catch (SocketTimeoutException stillThere) {
      return false;
    }
  }

  /** Sends a whole reply, and returns false if one has been begun already. */
  boolean reply(int status, String type, String text, String... moreHeaders) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    if (!begin(
        status, type, String.join("", moreHeaders) + "Content-Length: " + body.length + "\r\n")) {
      return false;
    }
    out.write(body);
    end();
    return true;
  }

  /** A reply of any length. It begins with its first byte, and {@link #endWith} ends it. */
  OutputStream stream() {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0) {
          chunk(length);
          out.write(bytes, offset, length);
          out.write("\r\n".getBytes(ISO_8859_1));
          out.flush();
        }
      }
    };
  }

  /** Ends a streamed reply. {@code trailers} is whole lines, with one byte in each character. */
  void endWith(String trailers) throws IOException {
    chunk(0);
    out.write((trailers + "\r\n").getBytes(ISO_8859_1));
    end();
  }

  private void chunk(int length) throws IOException {
    streaming = streaming || begin(200, "text/plain", "Transfer-Encoding: chunked\r\n");
    if (!streaming) {
      throw new IOException("the request has had another reply");
    }
    out.write((Integer.toHexString(length) + "\r\n").getBytes(ISO_8859_1));
  }

  private boolean begin(int status, String type, String moreHeaders) throws IOException {
    if (answered.getAndSet(true)) {
      return false;
    }
    String head =
        "HTTP/1.1 "
            + status
            + (status == 200 ? " OK" : " Refused")
            + "\r\nContent-Type: "
            + type
            + "; charset=utf-8\r\n";
    out.write(
        (head
                + ALWAYS
                + (status == 401 ? "WWW-Authenticate: Bearer\r\n" : "")
                + moreHeaders
                + "\r\n")
            .getBytes(ISO_8859_1));
    return true;
  }

  private void end() throws IOException {
    out.flush();
    socket.shutdownOutput();
  }
}
