package dev.substring.solr;

import dev.substring.SubstringCodec;
import org.apache.lucene.codecs.Codec;
import org.apache.solr.core.SchemaCodecFactory;
import org.apache.solr.core.SolrCore;

/** Solr's usual codec, with its options, which also compresses and indexes substring fields. */
public final class SubstringCodecFactory extends SchemaCodecFactory {
  /** Cores that share a schema have one field type between them, which sets up only the first. */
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
