/**
 * The part of {@code shared} that does not use the API, so that the library's lower layers can use
 * it too.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.shared.base;

import org.jspecify.annotations.NullMarked;
