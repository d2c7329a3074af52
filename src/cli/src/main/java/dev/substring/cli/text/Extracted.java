package dev.substring.cli.text;

import org.jspecify.annotations.Nullable;

/**
 * What a reader sees of a document. Each paragraph becomes one line; in a PDF, each printed line
 * does.
 *
 * @param damage why some of its text may be missing, or null
 */
public record Extracted(String text, Outline outline, @Nullable String damage) {}
