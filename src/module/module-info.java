/** Exact substring search for Lucene. Only {@code dev.substring} is API. */
module dev.substring {
  requires transitive org.apache.lucene.core;
  requires static jdk.incubator.vector;

  exports dev.substring;

  provides org.apache.lucene.analysis.TokenFilterFactory with
      dev.substring.SubstringMatchFilterFactory;
}
