package dev.substring.cli.text;

/** What a reader sees of a document. Each paragraph is a line, and in a PDF each printed line. */
public record Extracted(String text, Outline outline) {}
