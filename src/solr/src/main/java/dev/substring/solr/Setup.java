package dev.substring.solr;

import dev.substring.SubstringCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.CodecFactory;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.handler.component.HighlightComponent;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.highlight.SolrHighlighter;
import org.apache.solr.highlight.UnifiedSolrHighlighter;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.processor.RunUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorChain;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Installs the update processor and the highlighter when a core loads, before it replays its log or
 * takes a request, and warns of what its configuration lacks. It is an update processor factory
 * only because Solr lets such classes be {@link SolrCoreAware}, and not field types.
 */
final class Setup extends UpdateRequestProcessorFactory implements SolrCoreAware {
  private static final Logger LOG = LoggerFactory.getLogger(Setup.class);

  private static final String NO_CODEC =
      "solrconfig.xml lacks <codecFactory class=\""
          + SubstringCodecFactory.class.getName()
          + "\"/>";

  /** The package of the cache in which a node with {@code shareSchema} builds its schemas. */
  private static final String SCHEMA_CACHE = "com.github.benmanes.caffeine.";

  private Setup() {}

  /**
   * Schedules the setup of a loader's core. The field type, query parser and codec factory call
   * this.
   */
  static void schedule(SolrResourceLoader loader) {
    loader.addToCoreAware(new Setup());
  }

  /**
   * Refuses a schema that cores will share, unless {@link SubstringCodecFactory} is configured to
   * set up each core. Refusing the first core later would leave the schema in the cache for the
   * other cores, and at this point only the call stack shows that the schema will be shared. {@code
   * SetupIT} fails if Solr changes that.
   */
  static void checkSharing(SolrResourceLoader loader) {
    SolrConfig config = loader.getSolrConfig();
    PluginInfo codec = config == null ? null : config.getPluginInfo(CodecFactory.class.getName());
    if ((codec == null || !SubstringCodecFactory.class.getName().equals(codec.className))
        && StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(frame -> frame.getClassName().startsWith(SCHEMA_CACHE)))) {
      throw new SolrException(
          SolrException.ErrorCode.SERVER_ERROR,
          NO_CODEC + ", without which a node that has shareSchema cannot check deletes");
    }
  }

  @Override
  public void inform(SolrCore core) {
    if (core.getUpdateProcessingChain(null).getProcessors().stream()
        .noneMatch(RunUpdates.class::isInstance)) {
      // Only the first call warns.
      check(core);
    }
    install(core.getUpdateProcessingChain(null));
    for (PluginInfo chain :
        core.getSolrConfig().getPluginInfos(UpdateRequestProcessorChain.class.getName())) {
      install(core.getUpdateProcessingChain(chain.name));
    }
    installHighlighter(core);
  }

  /** Replaces a step instead of inserting one, since the implicit chain's list has a fixed size. */
  private static void install(UpdateRequestProcessorChain chain) {
    chain
        .getProcessors()
        .replaceAll(
            step ->
                step instanceof RunUpdateProcessorFactory && !(step instanceof RunUpdates)
                    ? new RunUpdates(step)
                    : step);
  }

  /** A component or a highlighter of the application's own class is left alone. */
  private static void installHighlighter(SolrCore core) {
    PluginBag<SearchComponent> components = core.getSearchComponents();
    Map.copyOf(components.getRegistry())
        .forEach(
            (name, stock) -> {
              if (stock.isLoaded() && components.get(name).getClass() == HighlightComponent.class) {
                Highlighting ours = new Highlighting();
                ours.setName(name);
                ours.init(Objects.requireNonNullElse(stock.getPluginInfo(), PluginInfo.EMPTY_INFO));
                ours.inform(core);
                components.put(name, ours);
              }
            });
  }

  private static final class Highlighting extends HighlightComponent {
    @Override
    public SolrHighlighter getHighlighter(SolrParams params) {
      SolrHighlighter chosen = super.getHighlighter(params);
      return chosen.getClass() == UnifiedSolrHighlighter.class
          ? new SubstringSolrHighlighter()
          : chosen;
    }
  }

  private static void check(SolrCore core) {
    IndexSchema schema = core.getLatestSchema();
    List<SchemaField> fields = new ArrayList<>(schema.getFields().values());
    fields.addAll(List.of(schema.getDynamicFieldPrototypes()));
    fields.removeIf(
        field ->
            !(field.getType() instanceof SubstringTextField)
                || field.getName().endsWith(SubstringTextField.HIDDEN));
    if (!fields.isEmpty() && !(core.getCodec() instanceof SubstringCodec)) {
      LOG.warn("substring searches in {} will be slow, because {}", core.getName(), NO_CODEC);
    }
    for (SchemaField field : fields) {
      if (!field.stored() && !schema.isCopyFieldTarget(field)) {
        LOG.warn(
            "an atomic update in {} will lose the text of {}, which is neither stored nor copied to",
            core.getName(),
            field.getName());
      }
    }
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return next;
  }
}
