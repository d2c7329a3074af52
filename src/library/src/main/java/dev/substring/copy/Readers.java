package dev.substring.copy;

import dev.substring.source.Docs;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;

/** Tells which segment a reader shows, and whether it shows that segment's text. */
final class Readers {
  /**
   * The methods that a wrapper may override if it only hides documents, as the soft-deletes wrapper
   * does.
   */
  private static final Set<String> HARMLESS =
      Set.of(
          "getLiveDocs",
          "numDocs",
          "hasDeletions",
          "getCoreCacheHelper",
          "getReaderCacheHelper",
          "toString");

  private static final ClassValue<Boolean> KEEPS_TEXT =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> wrapper) {
          Class<?> base =
              FilterLeafReader.class.isAssignableFrom(wrapper)
                  ? FilterLeafReader.class
                  : FilterCodecReader.class;
          Set<String> inherited =
              Set.copyOf(Stream.of(base.getMethods()).map(Method::getName).toList());
          return Stream.of(wrapper.getMethods())
              .filter(method -> !method.getDeclaringClass().isAssignableFrom(base))
              .filter(method -> !Modifier.isStatic(method.getModifiers()))
              .map(Method::getName)
              .allMatch(name -> HARMLESS.contains(name) || !inherited.contains(name));
        }
      };

  private Readers() {}

  /** The segment's own reader, or null if any wrapper might hide or change a field. */
  static @Nullable SegmentReader unchanged(LeafReader reader) {
    LeafReader at = Docs.withoutTimeout(reader);
    LeafReader inner = Docs.beneath(at);
    if (inner != null) {
      return KEEPS_TEXT.get(at.getClass()) ? unchanged(inner) : null;
    }
    return at instanceof SegmentReader segment ? segment : null;
  }

  /** The segment's own reader beneath any wrappers, or null if there is none. */
  static @Nullable SegmentReader beneath(LeafReader reader) {
    LeafReader inner = Docs.beneath(reader);
    return inner != null
        ? beneath(inner)
        : reader instanceof SegmentReader segment ? segment : null;
  }

  /** The segment's id in hex. Lucene draws it at random, and keeps it when it copies the files. */
  static String id(SegmentReader reader) {
    return HexFormat.of().formatHex(reader.getSegmentInfo().info.getId());
  }

  /**
   * A string that identifies an index. For a directory on disk it contains the path, and so stays
   * the same when the directory is reopened.
   */
  static String index(Directory directory) {
    return FilterDirectory.unwrap(directory).toString();
  }

  /**
   * Whether it is certain that an index no longer has a segment. It compares ids, because segment
   * names can be reused.
   */
  static boolean isGone(Directory directory, String name, String id) {
    try (IndexInput in = directory.openInput(name + ".si", IOContext.READONCE)) {
      return !HexFormat.of().formatHex(CodecUtil.readIndexHeader(in)).contains(id);
    } catch (NoSuchFileException | FileNotFoundException gone) {
      return true;
    } catch (IOException | AlreadyClosedException unknown) {
      return false;
    }
  }
}
