package dev.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A jar that was put together without merging its {@code META-INF/services} files. */
class ShadedJarTest {
  private static final String SERVICES = "META-INF/services/" + DocValuesFormat.class.getName();

  @ParameterizedTest
  @CsvSource({
    "lucene-core,does not find the doc-values format Substring2",
    "/classes/,does not find its own"
  })
  void wrapFailsAndNamesTheCure(String kept, String cause) throws Exception {
    List<URL> path = new ArrayList<>();
    for (Class<?> member : List.of(SubstringCodec.class, Codec.class)) {
      path.add(member.getProtectionDomain().getCodeSource().getLocation());
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader shaded =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          public Enumeration<URL> findResources(String name) throws IOException {
            List<URL> found = Collections.list(super.findResources(name));
            found.removeIf(url -> name.equals(SERVICES) && !url.toString().contains(kept));
            return Collections.enumeration(found);
          }
        }) {
      Thread.currentThread().setContextClassLoader(shaded);
      Class<?> codec = shaded.loadClass(Codec.class.getName());
      Object stock = codec.getMethod("getDefault").invoke(null);
      Throwable failure =
          assertThrows(
                  InvocationTargetException.class,
                  () ->
                      shaded
                          .loadClass(SubstringCodec.class.getName())
                          .getMethod("wrap", codec)
                          .invoke(null, stock))
              .getCause();
      assertEquals(IllegalStateException.class, failure.getClass());
      for (String part : List.of(cause, SERVICES, "ServicesResourceTransformer")) {
        assertTrue(failure.getMessage().contains(part), failure::getMessage);
      }
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
