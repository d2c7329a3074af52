package dev.substring.solr;

import dev.substring.shared.Likeness;
import java.io.Reader;
import java.io.StringReader;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrException;
import org.apache.solr.schema.TextField;
import org.jspecify.annotations.Nullable;

/** A field type's attributes for case and accents. Null leaves the choice to its analyzer. */
record LikenessOptions(
    @Nullable Boolean ignoreCase, @Nullable Boolean ignoreAccents, @Nullable Boolean fold) {
  /** Reads the attributes and removes them from the map, as Solr requires of a field type. */
  static LikenessOptions takeFrom(Map<String, String> attributes) {
    return new LikenessOptions(
        take(attributes, "ignoreCase"),
        take(attributes, "ignoreAccents"),
        take(attributes, "fold"));
  }

  private static @Nullable Boolean take(Map<String, String> attributes, String name) {
    String value = attributes.remove(name);
    return value == null ? null : SubstringQParserPlugin.flag(name, value);
  }

  /**
   * Applies these options on top of what the analyzer ignores. Folding ignores both case and
   * accents, so a "false" for either turns folding off too.
   */
  Likeness over(Analyzer multiTerm, String field) {
    Likeness base;
    try (Analyzer probe = new Probe(multiTerm)) {
      base = Boolean.TRUE.equals(fold) ? Likeness.FOLDED : Likeness.of(probe, field);
    }
    boolean anyCase = ignoreCase == null ? base.byCharacters().ignoreCase() : ignoreCase;
    boolean anyAccents =
        ignoreAccents == null ? base.byCharacters().ignoreAccents() : ignoreAccents;
    return base.fold() && anyCase && anyAccents && !Boolean.FALSE.equals(fold)
        ? Likeness.FOLDED
        : new Likeness(anyCase, anyAccents, false);
  }

  /** Shows through {@link Analyzer#normalize} what a multi-term analyzer does to its one token. */
  private static final class Probe extends Analyzer {
    /** Surrounds a sample, so that no filter drops the sample as a stop word or for its length. */
    private static final String PADDING = "zq";

    private final Analyzer multiTerm;

    Probe(Analyzer multiTerm) {
      this.multiTerm = multiTerm;
    }

    @Override
    protected Reader initReaderForNormalization(String field, Reader sample) {
      String word = PADDING + AsTyped.read(sample) + PADDING;
      try {
        BytesRef token = TextField.analyzeMultiTerm(field, word, multiTerm);
        // In hexadecimal, since a collation key is not UTF-8.
        return new StringReader(token == null ? word : token.toString());
      } catch (SolrException severalTokens) {
        return new StringReader(word);
      }
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
      return new TokenStreamComponents(new KeywordTokenizer());
    }
  }
}
