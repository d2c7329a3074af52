/** Exact substring search for Apache Lucene. The package {@link dev.substring} is all its API. */
module dev.substring {
  requires transitive org.apache.lucene.core;

  // Scans use the Vector API if the JVM has it.
  requires static jdk.incubator.vector;

  // Only for SubstringQueryParser.
  requires static org.apache.lucene.queryparser;
  requires static org.jspecify;

  exports dev.substring;

  provides org.apache.lucene.analysis.TokenFilterFactory with
      dev.substring.SubstringMatchFilterFactory;
  provides org.apache.lucene.analysis.TokenizerFactory with
      dev.substring.SubstringGramsTokenizerFactory,
      dev.substring.SubstringMatchTokenizerFactory;
  provides org.apache.lucene.codecs.DocValuesFormat with
      dev.substring.format2.codec.PackedFormat;
}
