package dev.substring.opensearch;

import dev.substring.plugin.engine.FieldTerms;
import dev.substring.plugin.field.Access;
import java.io.IOException;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.index.SequentialStoredFieldsLeafReader;

/** A shard's reader with the terms that {@link FieldTerms} supplies. It owns no resources. */
final class TermsReader extends FilterDirectoryReader {
  private final FieldTerms terms;

  TermsReader(DirectoryReader reader, FieldTerms terms) throws IOException {
    super(
        reader,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader segment) {
            return new Segment(segment, terms);
          }
        });
    this.terms = terms;
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reader) throws IOException {
    return new TermsReader(reader, terms);
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }

  private static final class Segment extends SequentialStoredFieldsLeafReader
      implements Access.ShowsTerms {
    private final FieldTerms terms;

    Segment(LeafReader segment, FieldTerms terms) {
      super(segment);
      this.terms = terms;
    }

    @Override
    public @Nullable Terms terms(String field) throws IOException {
      return terms.terms(in, field);
    }

    @Override
    public @Nullable BinaryDocValues getBinaryDocValues(String field) throws IOException {
      return terms.isInternal(field) ? null : in.getBinaryDocValues(field);
    }

    @Override
    protected StoredFieldsReader doGetSequentialStoredFieldsReader(StoredFieldsReader reader) {
      return reader;
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }
}
