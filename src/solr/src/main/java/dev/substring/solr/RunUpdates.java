package dev.substring.solr;

import dev.substring.PackedSubstringField;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.update.processor.RunUpdateProcessorFactory;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the step of an update chain that writes to the index. Before that step, it gathers
 * the values of a multi-valued substring field, which Solr hands to a field type one by one, and
 * puts deletes through the {@link DeleteGuard}. It extends the step's class because Solr looks for
 * that class to place a request's {@code post-processor}.
 */
final class RunUpdates extends RunUpdateProcessorFactory {
  /**
   * The substring fields, by name, that Lucene has yet to read in the document that this thread is
   * adding.
   */
  private static final ThreadLocal<@Nullable Map<String, PackedSubstringField>> OPEN =
      new ThreadLocal<>();

  private final UpdateRequestProcessorFactory run;

  RunUpdates(UpdateRequestProcessorFactory run) {
    this.run = run;
  }

  /**
   * Adds a value to the current document. Returns the Lucene field only for a field's first value.
   */
  static List<IndexableField> add(SchemaField field, String value) {
    Map<String, PackedSubstringField> open = OPEN.get();
    String name = field.getName();
    if (open == null) {
      // Outside this processor, values cannot be gathered. Queries scan a stored field's values
      // instead. In an unstored field, a second value fails the document, so no text is lost
      // silently.
      return field.stored() ? List.of() : List.of(new PackedSubstringField(name, value));
    }
    PackedSubstringField begun = open.get(name);
    if (begun != null) {
      begun.add(value);
      return List.of();
    }
    PackedSubstringField text = new PackedSubstringField(name, value);
    open.put(name, text);
    return List.of(
        new Field(text.name(), BinaryDocValuesField.TYPE) {
          /** Solr builds the next document of a block only once Lucene has read this one. */
          @Override
          public BytesRef binaryValue() {
            open.remove(field.getName(), text);
            return text.binaryValue();
          }
        });
  }

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return new UpdateRequestProcessor(run.getInstance(request, response, next)) {
      @Override
      public void processAdd(AddUpdateCommand command) throws IOException {
        checkLaterDeletes(command);
        OPEN.set(new HashMap<>());
        try {
          super.processAdd(command);
        } finally {
          OPEN.remove();
        }
      }

      @Override
      public void processDelete(DeleteUpdateCommand command) throws IOException {
        if (!command.isDeleteById()) {
          DeleteGuard.check(command.getQuery(), command.getReq());
        }
        super.processDelete(command);
      }
    };
  }

  /**
   * When a document reaches a replica after newer deletes, Solr runs those deletes again from its
   * log, bypassing every update chain. A replica that refuses the document recovers from its
   * leader.
   */
  private static void checkLaterDeletes(AddUpdateCommand command) throws IOException {
    UpdateLog log = command.getReq().getCore().getUpdateHandler().getUpdateLog();
    List<UpdateLog.DBQ> later =
        log == null || command.getVersion() <= 0 ? null : log.getDBQNewer(command.getVersion());
    if (later != null) {
      for (UpdateLog.DBQ delete : later) {
        DeleteGuard.check(delete.q, command.getReq());
      }
    }
  }
}
