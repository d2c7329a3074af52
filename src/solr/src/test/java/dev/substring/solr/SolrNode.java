package dev.substring.solr;

import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;

/**
 * One node for the benchmarks, on 127.0.0.1. It prints its address, and ends with its standard
 * input.
 */
public final class SolrNode {
  private SolrNode() {}

  /** The one argument is Solr's home folder. */
  public static void main(String[] args) throws Exception {
    JettySolrRunner node = new JettySolrRunner(args[0], JettyConfig.builder().build());
    node.start();
    System.out.println("listening at " + node.getBaseUrl());
    System.in.readAllBytes();
    node.stop();
    System.exit(0);
  }
}
