package dev.substring.source;

/**
 * A document has a field's grams, but not all of its text. This need not mean damage: when {@code
 * IndexWriter} rejects a document midway, it keeps the fields written so far and marks the document
 * deleted.
 */
public final class IncompleteTextException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public IncompleteTextException(int doc, String field, String volumeField) {
    super(
        "document "
            + doc
            + " lacks a part of the text of \""
            + field
            + "\", in the Lucene field "
            + volumeField
            + ": add all the fields of a SubstringField to a document, and hide none of them");
  }
}
