/**
 * Exact substring, wildcard and regex search for Lucene, with positions and highlights.
 *
 * <p>This package is the whole API. Its subpackages are internal. The first four sections are an
 * overview, and the rest are contracts that span several classes.
 *
 * <h2>Searching</h2>
 *
 * <p>A {@link dev.substring.SubstringPattern} says what to find, and can search strings and streams
 * by itself. A {@link dev.substring.SubstringQuery} finds the documents in whose field it occurs.
 * That works on any field that is stored or has doc values, or through a {@link
 * dev.substring.TextSource} of your own.
 *
 * <pre>{@code
 * SubstringQuery query = new SubstringQuery("body", SubstringPattern.literal("wizard").ignoreCase());
 * TopDocs top = searcher.search(query, 10);
 * }</pre>
 *
 * <h2>Showing hits</h2>
 *
 * <p>{@link dev.substring.MatchReader} gives every match of a hit, and {@link
 * dev.substring.SubstringHighlighter} cuts passages around them, which a {@link
 * dev.substring.PassageFormat} turns into HTML or terminal text. Offsets are UTF-16 units from the
 * start of a value, with the end exclusive.
 *
 * <h2>Making it fast</h2>
 *
 * <p>Give the query a {@link dev.substring.SubstringIndex}, which keeps an index in a folder beside
 * yours. A search then reads only the pages of text that can hold a match, and the matches stay the
 * same. If you own the writer and want one set of files, add a {@link
 * dev.substring.PackedSubstringField} to new documents instead, and give the writer the {@link
 * dev.substring.SubstringCodec}, which can also upgrade an index.
 *
 * <h2>In an analyzer</h2>
 *
 * <p>{@link dev.substring.SubstringMatchFilter} runs a pattern over each token, and the tokenizer
 * of {@link dev.substring.SubstringMatchTokenizerFactory} over the whole text.
 *
 * <h2>Beside other queries</h2>
 *
 * <p>The query works with the query cache, concurrent search, index sorting, soft deletes, block
 * joins, {@code addIndexes} and {@code MemoryIndex}.
 *
 * <p>In a {@code BooleanQuery}, cheaper clauses run first, and only the pages that they let through
 * are scanned. Lucene makes one exception, as it does for phrases. If a group of {@code SHOULD}
 * clauses alone scores the top hits, or has a {@code minimumShouldMatch} above 1, Lucene moves each
 * clause on to its next match, however far away that is. Wrap such a group in a {@code
 * ConstantScoreQuery} if a rare filter should bound its work.
 *
 * <p>The query cache holds no automata. A query whose patterns take over 4 KiB is cached by itself,
 * but a query around it is not, because the cache could not count its size. Before Lucene 9.7,
 * nothing is cached.
 *
 * <p>On Lucene 10.6, a {@code ToParentBlockJoinQuery} beside a {@code MUST_NOT} clause can return
 * excluded parents. It does so with plain term queries too.
 *
 * <h2>Offsets from {@code Weight.matches}</h2>
 *
 * <p>{@code Weight.matches} gives offsets as an analyzer would: they run on through a field's
 * values, with a gap of one between values. A match has no token position. Its start position is
 * -1, so in a {@code BooleanQuery} Lucene lists it before the matches of terms. Its end position is
 * a negative number that differs from match to match, because {@code lucene-monitor} keeps only one
 * hit for each pair of positions.
 *
 * <h2>Timeouts and cancellation</h2>
 *
 * <p>Lucene checks for a timeout between documents. This query also checks as it scans a value, so
 * one huge value cannot hold up a search. A result is either complete, or says that it is not.
 *
 * <ul>
 *   <li>After {@code searcher.setTimeout} runs out, {@code search} and {@code count} give the hits
 *       so far, and {@code searcher.timedOut()} is true. {@code MatchReader}, the highlighter,
 *       {@code explain} and {@code profile} throw {@code ExitingReaderException}.
 *   <li>With an {@code ExitableDirectoryReader}, all of them throw {@code ExitingReaderException}.
 *       That reader can stop a scan only in a segment that has some field with terms, points, or
 *       numeric or sorted doc values. A substring field of either format is enough.
 *   <li>After {@code Thread.interrupt}, all of them throw {@code CancellationException}, and the
 *       flag stays set. An interrupt does not stop a search that an {@code IndexWriter} runs for a
 *       delete by query. An interrupt stops only its own thread, so use one of the other two ways
 *       to stop a concurrent search.
 * </ul>
 *
 * <p>Fetching one stored value or doc value is a single step, which none of the three cuts short.
 *
 * <p>The searcher's timeout has three more rules:
 *
 * <ul>
 *   <li>It ends a scorer with {@code CollectionTerminatedException} if that scorer is driven by
 *       your own code, by a rescorer, or by the {@code explain} of a wrapping query.
 *   <li>A searcher with a timeout does not use the query cache for this query, because the cache
 *       scans where the timeout cannot stop it.
 *   <li>Before Lucene 9.11 a query cannot see the timeout, so it acts only between documents.
 * </ul>
 *
 * <h2>Damaged files</h2>
 *
 * <p>Like Lucene's own queries, this query verifies no checksum. On a damaged file it ends with an
 * answer or a {@code CorruptIndexException}. {@code CheckIndex} finds all damage.
 *
 * <h2>The Lucene fields behind a substring field</h2>
 *
 * <p>A substring field named {@code body} is kept in Lucene fields whose names start with {@code
 * body._substring}. {@link dev.substring.SubstringField#ownerOf} tells whether a Lucene field is
 * such a part: for {@code body._substring.v2} it gives {@code Optional[body]}. A wrapping reader
 * that hides {@code body} must hide those parts too. {@link
 * dev.substring.SubstringField#existsQuery} finds the documents that have a substring field of
 * either format.
 *
 * <p>Only {@code PackedSubstringField} may write the doc value {@code body._substring.v2}. Other
 * bytes there fail a search until their document is deleted.
 *
 * <h2>The codec</h2>
 *
 * <p>A {@code SubstringField} is indexed as each document is added. A packed field is indexed and
 * compressed by the codec, when a segment is flushed. However large the segment, a flush or merge
 * holds only one chunk of 32 MiB of text at a time, or one larger document, with its lists of
 * grams. The writers in a JVM share a third of its heap, and write smaller chunks when that share
 * runs short. An open segment keeps only its table of chunks in the heap.
 *
 * <p>A search scans a {@code PackedSubstringField}, with the same results, in three cases. {@code
 * IndexSearcher.explain} names the cause and its cure for each such document.
 *
 * <ul>
 *   <li>A writer without the codec wrote or merged the segment.
 *   <li>The reader wraps binary doc values, which hides the index.
 *   <li>{@code updateDocValues} put the field into a segment that an earlier writer made and that
 *       had no packed text yet. Lucene does not use the codec there.
 * </ul>
 *
 * <p>If your own codec picks each field's format, have it return {@code
 * DocValuesFormat.forName(SubstringCodec.DOC_VALUES_FORMAT)} for the Lucene names of packed fields.
 *
 * <p>In a shaded jar, keep this library's {@code
 * META-INF/services/org.apache.lucene.codecs.DocValuesFormat}, merged with Lucene's own. {@link
 * dev.substring.SubstringCodec#wrap} fails if either has been lost.
 */
@NullMarked
package dev.substring;

import org.jspecify.annotations.NullMarked;
