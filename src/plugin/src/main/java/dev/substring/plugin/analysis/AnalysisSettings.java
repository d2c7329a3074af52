package dev.substring.plugin.analysis;

import dev.substring.SubstringGramsTokenizerFactory;
import dev.substring.SubstringMatchFilterFactory;
import dev.substring.SubstringMatchTokenizerFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;

/**
 * Makes the library's factories from the settings of a token filter or a tokenizer. The settings
 * are named like the factory's arguments, and {@code patterns} and {@code patternFile} may be
 * arrays.
 *
 * @param settings returns a setting's single value, or the items of its array
 * @param config the host's configuration folder, in which pattern files are looked for
 */
public record AnalysisSettings(
    Set<String> keys, Function<String, List<String>> settings, Path config) {
  /** The name of the token filter, and of the tokenizer that emits matches. */
  public static final String NAME = "substring_match";

  /** The name of the tokenizer that emits grams. */
  public static final String GRAMS = "substring_grams";

  public SubstringMatchFilterFactory filter() {
    return informed(new SubstringMatchFilterFactory(arguments()));
  }

  public TokenizerFactory matchTokenizer() {
    return informed(new SubstringMatchTokenizerFactory(arguments()));
  }

  public TokenizerFactory gramsTokenizer() {
    return new SubstringGramsTokenizerFactory(arguments());
  }

  private Map<String, String> arguments() {
    Map<String, String> arguments = new HashMap<>();
    for (String key : keys) {
      // The host mixes some index settings in with the filter's or tokenizer's own.
      if (!key.equals("type") && !key.startsWith("index.")) {
        arguments.put(key, argument(key, settings.apply(key)));
      }
    }
    return arguments;
  }

  private <F extends ResourceLoaderAware> F informed(F factory) {
    try {
      factory.inform(new ConfigFiles(config.toAbsolutePath().normalize()));
    } catch (IOException e) {
      throw new IllegalArgumentException("[" + NAME + "] cannot read its [patternFile]: " + e, e);
    }
    return factory;
  }

  private static String argument(String key, List<String> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    if (key.equals("patternFile")) {
      return String.join(",", values);
    }
    if (!key.equals("patterns")) {
      throw new IllegalArgumentException("[" + NAME + "] needs one value for [" + key + "]");
    }
    if (values.stream().anyMatch(value -> value.isEmpty() || value.matches("(?s).*[\r\n].*"))) {
      throw new IllegalArgumentException(
          "[" + NAME + "] takes no empty pattern and no line end in the array [patterns]");
    }
    return String.join("\n", values);
  }

  private record ConfigFiles(Path folder) implements ResourceLoader {
    @Override
    public InputStream openResource(String name) throws IOException {
      Path file = folder.resolve(name).normalize();
      if (!file.startsWith(folder)) {
        throw new IOException(name + " is outside the configuration folder");
      }
      return Files.newInputStream(file);
    }

    @Override
    public <T> Class<? extends T> findClass(String name, Class<T> type) {
      throw new UnsupportedOperationException("the filter loads no classes");
    }
  }
}
