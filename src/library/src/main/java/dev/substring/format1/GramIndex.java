package dev.substring.format1;

import dev.substring.shared.base.FormatFields;
import dev.substring.source.Docs;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The gram field of one segment, once its format version is known to be readable. */
public final class GramIndex {
  private static final BytesRef VERSION_TERM =
      new BytesRef(new byte[] {Paging.VERSION_TERM_LEAD, Paging.VERSION});

  final Terms terms;

  /** Whether every document in the segment has paged text. */
  final boolean coversAll;

  /** Whether the typical document is so short that its pages are not worth looking up. */
  final boolean mostlyShort;

  /**
   * Whether postings list all of a gram's pages. A {@code MemoryIndex} drops payloads unless it is
   * told to keep them. Any other segment without payloads has hardly any text longer than a page.
   */
  final boolean listsPages;

  final Paging paging;
  final int maxDoc;

  private @Nullable DocIdSetIterator membership;
  private int lastAsked;

  private GramIndex(LeafReader reader, Paging paging, Terms terms) throws IOException {
    this.terms = terms;
    this.paging = paging;
    maxDoc = reader.maxDoc();
    coversAll = terms.getDocCount() == maxDoc;
    listsPages = terms.hasPayloads();
    // Require several documents, since few grams can also mean one long text that repeats itself.
    mostlyShort =
        terms.getDocCount() > 4
            && terms.getSumTotalTermFreq() < (long) terms.getDocCount() << (paging.pageShift() - 2);
  }

  /**
   * Opens the gram field, or returns null if no document in the segment has paged text in this
   * field.
   */
  public static @Nullable GramIndex open(LeafReader reader, String field, Paging paging)
      throws IOException {
    Terms terms = terms(reader, field);
    int version = version(terms);
    if (terms == null || version == 0) {
      return null;
    }
    if (version != Paging.VERSION) {
      throw FormatFields.tooNew(field, version, Paging.VERSION);
    }
    return new GramIndex(reader, paging, terms);
  }

  /** The term that every document with paged text in a field has. */
  public static Term marker(String field) {
    return new Term(Paging.gramField(field), VERSION_TERM);
  }

  /** The highest format version of the field in a segment, or 0 if it has no paged text. */
  public static int version(LeafReader reader, String field) throws IOException {
    return version(terms(reader, field));
  }

  /**
   * The gram field's terms, or null. Checks {@code FieldInfos} first, because some wrapping readers
   * answer for any name with another field's terms.
   */
  private static @Nullable Terms terms(LeafReader reader, String field) throws IOException {
    String name = Paging.gramField(field);
    return reader.getFieldInfos().fieldInfo(name) == null ? null : reader.terms(name);
  }

  /** Version terms sort after all grams, the highest version last. */
  private static int version(@Nullable Terms terms) throws IOException {
    BytesRef last = terms == null ? null : terms.getMax();
    if (last == null) {
      return 0;
    }
    if (last.length < 2 || last.bytes[last.offset] != Paging.VERSION_TERM_LEAD) {
      throw new IOException(
          "a field whose name ends in ._substring was not written by SubstringField");
    }
    return last.bytes[last.offset + 1] & 0xFF;
  }

  /** The documents that have paged text. */
  DocIdSetIterator docs() throws IOException {
    TermsEnum termsEnum = terms.iterator();
    return termsEnum.seekExact(VERSION_TERM)
        ? termsEnum.postings(null, PostingsEnum.NONE)
        : DocIdSetIterator.empty();
  }

  /** Whether a document has paged text. Rising order is the fast one. */
  public boolean has(int doc) throws IOException {
    if (coversAll) {
      return true;
    }
    DocIdSetIterator docs = membership == null || doc < lastAsked ? docs() : membership;
    membership = docs;
    lastAsked = doc;
    return Docs.has(docs, doc);
  }
}
