package dev.substring.source;

/** What a search wants to know. */
public enum Goal {
  /** Which documents match. The search stops at the first match in each. */
  HITS,
  /** How many matches each hit has. */
  MATCHES,
  /**
   * As {@link #MATCHES}, and also how many candidates the gram lookup leaves. So no scan may rule a
   * candidate out in advance.
   */
  PROFILE
}
