/**
 * What a reader sees of a document: its text, pages and chapters.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.cli.text;

import org.jspecify.annotations.NullMarked;
