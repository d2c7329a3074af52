package dev.substring.source;

/** What a search wants to know. */
public enum Goal {
  /** Which documents match. It stops at the first match in each. */
  HITS,
  /** How many matches each hit has. */
  MATCHES,
  /** The same, and how many candidates the grams leave. So a scan may rule none out in advance. */
  PROFILE
}
