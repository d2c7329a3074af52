package dev.substring.cli.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The real process: its streams and arguments, and what bin/substring says about them. */
public final class Host {
  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  /**
   * A holder class. It keeps the logger, and so its level, from being garbage-collected, and leaves
   * logging unloaded until it is needed.
   */
  private static final class LuceneLog {
    static final Logger LOGGER = Logger.getLogger("org.apache.lucene");

    static void silence() {
      LOGGER.setLevel(Level.OFF);
    }
  }

  private Host() {}

  public static Console console() {

    return new Console(
        new FileInputStream(FileDescriptor.in),
        standardOutput(),
        new FileOutputStream(FileDescriptor.err),
        Path.of(""),
        Console.Terminal.of(
            isTerminal(1), isTerminal(2), System.getenv("TERM"), System.getenv("NO_COLOR")));
  }

  /** Keeps Lucene from announcing which JDK features it uses. On plain JDK 17 it says nothing. */
  public static void silenceLucene() {
    if (Runtime.version().feature() > 17 || hasVectorModule()) {
      LuceneLog.silence();
    }
  }

  public static boolean hasVectorModule() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  }

  /**
   * Standard output. The system's message for a closed pipe may be translated, so it is replaced by
   * {@link Console#CLOSED_PIPE}.
   */
  private static OutputStream standardOutput() {
    return new FileOutputStream(FileDescriptor.out) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
          super.write(bytes, offset, length);
        } catch (IOException error) {
          throw isOutputAPipe() ? new IOException(Console.CLOSED_PIPE, error) : error;
        }
      }
    };
  }

  private static boolean isOutputAPipe() {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }

  /**
   * The arguments as they were typed. The JVM turns what its locale cannot decode into U+FFFD, and
   * a search for that would quietly find nothing, so such an argument is read again as UTF-8.
   */
  public static String[] arguments(String[] decoded) {
    String[] arguments = decoded.clone();
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].indexOf(FileNames.UNDECODED) >= 0) {
        arguments[i] = reread(arguments[i], i + 1, arguments.length - i, decoded[0]);
      }
    }
    return arguments;
  }

  private static String reread(String decoded, int number, int fromEnd, String command) {
    byte[] typed = {};
    try {
      String[] raw = Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1);
      int index = raw.length - 1 - fromEnd;
      if (index > 0) {
        typed = raw[index].getBytes(ISO_8859_1);
        return UTF_8.newDecoder().decode(ByteBuffer.wrap(typed)).toString();
      }
    } catch (CharacterCodingException malformed) {
      String advice =
          command.equals("index") || (command.equals("scan") && exists(typed))
              ? "name the folder that holds it, or rename it"
              : "put a pattern in a file and use -f, or for a path name its folder";
      throw new Failure("argument " + number + " is not valid UTF-8; " + advice);
    } catch (IOException noProcFolder) {
      if (UTF_8.name().equals(System.getProperty("sun.jnu.encoding"))) {
        return decoded;
      }
    }
    throw new Failure("argument " + number + " cannot be read in this locale; use a UTF-8 one");
  }

  /** Whether the bytes name a file. A file URI is the one public way to make a path of bytes. */
  private static boolean exists(byte[] path) {
    StringBuilder uri = new StringBuilder(path[0] == '/' ? "file://" : "file:///proc/self/cwd/");
    for (byte b : path) {
      uri.append(b == '/' ? "/" : "%" + HexFormat.of().toHexDigits(b));
    }
    return Files.exists(Path.of(URI.create(uri.toString())));
  }

  private static boolean isTerminal(int descriptor) {
    String terminals = System.getProperty("substring.terminals");
    if (terminals != null) {
      return terminals.contains(Integer.toString(descriptor));
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }
}
