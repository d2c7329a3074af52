package dev.substring.solr;

import dev.substring.SubstringCodec;
import org.apache.lucene.codecs.Codec;
import org.apache.solr.core.SchemaCodecFactory;
import org.apache.solr.core.SolrCore;

/** Solr's usual codec, with its options, which also compresses and indexes substring fields. */
public final class SubstringCodecFactory extends SchemaCodecFactory {
  /**
   * Sets up the core. Cores that share a schema also share its field type, which sets up only the
   * first core.
   */
  @Override
  public void inform(SolrCore core) {
    super.inform(core);
    Setup.schedule(core.getResourceLoader());
  }

  @Override
  public Codec getCodec() {
    return SubstringCodec.wrap(super.getCodec());
  }
}
