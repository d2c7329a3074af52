/**
 * The terms that the tokenizer {@code substringGrams} writes into an application's own field, and
 * searching by them. docs/index-format.md specifies them.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.grams;

import org.jspecify.annotations.NullMarked;
