package dev.substring.solr;

import dev.substring.SubstringCodec;
import java.util.ArrayList;
import java.util.List;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.processor.DistributingUpdateProcessorFactory;
import org.apache.solr.update.processor.RunUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorChain;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Says, when a core loads, what in its configuration would leave a field type's text to be scanned,
 * or its deletes unchecked. It is a processor's factory only because Solr shows the core to such
 * classes, and to no field type.
 */
final class SetupCheck extends UpdateRequestProcessorFactory implements SolrCoreAware {
  private static final Logger LOG = LoggerFactory.getLogger(SetupCheck.class);

  private final String typeName;
  private boolean multiValued;

  SetupCheck(String typeName) {
    this.typeName = typeName;
  }

  @Override
  public void inform(SolrCore core) {
    if (!(core.getCodec() instanceof SubstringCodec)) {
      warn(
          core,
          "solrconfig.xml lacks <codecFactory class=\""
              + SubstringCodecFactory.class.getName()
              + "\"/>");
    }
    List<SchemaField> fields = new ArrayList<>(core.getLatestSchema().getFields().values());
    fields.addAll(List.of(core.getLatestSchema().getDynamicFieldPrototypes()));
    fields.removeIf(
        field ->
            !field.getType().getTypeName().equals(typeName)
                || field.getName().endsWith(SubstringTextField.HIDDEN));
    for (SchemaField field : fields) {
      if (!field.stored() && !core.getLatestSchema().isCopyFieldTarget(field)) {
        LOG.warn(
            "an atomic update in {} will lose the text of {}, which is neither stored nor copied to",
            core.getName(),
            field.getName());
      }
    }
    multiValued = fields.stream().anyMatch(SchemaField::multiValued);
    check(core, "the default update chain", core.getUpdateProcessingChain(null));
    for (PluginInfo chain :
        core.getSolrConfig().getPluginInfos(UpdateRequestProcessorChain.class.getName())) {
      if (chain.name != null
          && !core.getUpdateProcessingChain(chain.name)
              .equals(core.getUpdateProcessingChain(null))) {
        check(core, "the update chain " + chain.name, core.getUpdateProcessingChain(chain.name));
      }
    }
  }

  private void check(SolrCore core, String name, UpdateRequestProcessorChain chain) {
    List<UpdateRequestProcessorFactory> processors = chain.getProcessors();
    List<UpdateRequestProcessorFactory> fromOurs =
        processors.stream()
            .dropWhile(processor -> !(processor instanceof SubstringUpdateProcessorFactory))
            .toList();
    if (multiValued
        && fromOurs.stream().anyMatch(DistributingUpdateProcessorFactory.class::isInstance)) {
      // That one builds documents of its own for atomic updates, whose values would be gathered
      // too.
      throw new SolrException(
          SolrException.ErrorCode.SERVER_ERROR,
          name
              + " must list solr.DistributedUpdateProcessorFactory before SubstringUpdateProcessorFactory");
    } else if (fromOurs.isEmpty()
        && processors.stream().anyMatch(RunUpdateProcessorFactory.class::isInstance)) {
      LOG.warn(
          "{} of {} lacks {}. Without it, {}some bad deletes on the type {} are not refused: one whose bad"
              + " pattern is in a query nested in an edismax query, and one that Solr itself cannot run",
          name,
          core.getName(),
          SubstringUpdateProcessorFactory.class.getName(),
          multiValued ? "multi-valued fields are slow to search, and " : "",
          typeName);
    }
  }

  private void warn(SolrCore core, String cause) {
    LOG.warn(
        "substring searches of the type {} in {} will be slow, because {}",
        typeName,
        core.getName(),
        cause);
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return next;
  }
}
