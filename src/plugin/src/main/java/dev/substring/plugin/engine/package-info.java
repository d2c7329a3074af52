/**
 * What the plugin's engine adds to the host's: terms for each {@code substring} field, and format
 * 2. It also guards the indices that another plugin's engine runs.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.engine;

import org.jspecify.annotations.NullMarked;
