/**
 * Takes the text out of books, office documents, mail and HTML. Other packages use only {@link
 * dev.substring.cli.document.Documents}.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.cli.document;

import org.jspecify.annotations.NullMarked;
