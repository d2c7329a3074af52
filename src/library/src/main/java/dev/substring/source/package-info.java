/**
 * The interface between a search and the places where a segment's text is. {@link
 * dev.substring.source.SegmentSource} is the place to start.
 *
 * <p>A document belongs to the first source that has it. A source may know whether a document
 * matches; otherwise its <i>verdict</i> is open, and the automaton runs over the source's candidate
 * pages.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.source;

import org.jspecify.annotations.NullMarked;
