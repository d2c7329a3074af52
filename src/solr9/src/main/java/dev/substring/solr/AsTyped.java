package dev.substring.solr;

import java.io.IOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Passes a pattern through the parsers' analysis unchanged, and notes it. That is the only time
 * that they show a wildcard or regex to its field's type.
 */
final class AsTyped extends Analyzer {
  private static final ThreadLocal<String> LAST = ThreadLocal.withInitial(() -> "");

  /** The pattern that this thread has just passed through. */
  static String take() {
    String pattern = LAST.get();
    LAST.remove();
    return pattern;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer whole = new KeywordTokenizer();
    CharTermAttribute term = whole.addAttribute(CharTermAttribute.class);
    return new TokenStreamComponents(
        whole,
        new TokenFilter(whole) {
          @Override
          public boolean incrementToken() throws IOException {
            boolean hasToken = input.incrementToken();
            if (hasToken) {
              LAST.set(term.toString());
            }
            return hasToken;
          }
        });
  }
}
