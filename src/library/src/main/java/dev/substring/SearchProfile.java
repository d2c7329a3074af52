package dev.substring;

import java.util.List;

/**
 * The work that finding all of a query's matches took. A page is 1 KiB of text in a {@link
 * PackedSubstringField} with its codec or in a {@link SubstringIndex}, where short documents share
 * pages, and 2 KiB anywhere else.
 *
 * @param documents the live documents in the index
 * @param candidates the documents that the gram lookup did not rule out
 * @param matchingDocuments the documents that have a match
 * @param matches the total number of matches
 * @param pagesRead the pages of text fetched from the index
 * @param pages the pages of text that the live documents have in the field
 * @param copiedSegments the names of the segments that were read from a {@link SubstringIndex}
 */
public record SearchProfile(
    int documents,
    int candidates,
    int matchingDocuments,
    long matches,
    long pagesRead,
    long pages,
    List<String> copiedSegments) {
  /** Copies {@code copiedSegments} into an unmodifiable list. */
  public SearchProfile {
    copiedSegments = List.copyOf(copiedSegments);
  }

  /**
   * Whether all the text was read. That happens if the pattern has no rare gram, if the documents
   * have neither a copy in a {@link SubstringIndex} nor a substring field, or if a {@link
   * PackedSubstringField} lacks its {@link SubstringCodec}. Where only some segments lack the
   * codec, {@code IndexSearcher.explain} says so for their documents.
   */
  public boolean scanned() {
    return pages > 0 && pagesRead >= pages;
  }
}
