package dev.substring.plugin.field;

import dev.substring.plugin.shard.Paths;
import dev.substring.plugin.shard.SourceTokens;
import dev.substring.plugin.shard.SourceTokens.Kind;
import dev.substring.plugin.shard.ValueRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Picks one field's values out of one {@code _source}, in the order in which they were indexed. It
 * reads tokens, not a map, so other fields cost little and a number keeps its spelling.
 */
final class SourceWalk {
  private final SourceTokens tokens;
  private final Set<String> paths;
  private final String scope;
  private final ValueRules rules;
  private final List<List<String>> groups = new ArrayList<>();

  private SourceWalk(SourceTokens tokens, Set<String> paths, String scope, ValueRules rules) {
    this.tokens = tokens;
    this.paths = paths;
    this.scope = scope;
    this.rules = rules;
  }

  /**
   * The values at some paths, in one list for each object at the path {@code scope}. The root's
   * path is empty.
   */
  static List<List<String>> values(
      SourceTokens tokens, Set<String> paths, String scope, ValueRules rules) throws IOException {
    SourceWalk walk = new SourceWalk(tokens, paths, scope, rules);
    walk.value(tokens.next(), "");
    return walk.groups;
  }

  private void value(Kind kind, String path) throws IOException {
    if (kind == Kind.ARRAY) {
      for (Kind item = tokens.next(); item != Kind.END; item = tokens.next()) {
        value(item, path);
      }
    } else if (kind == Kind.OBJECT) {
      object(path);
    } else if (paths.contains(path) && Paths.isWithin(path, scope)) {
      String value = rules.apply(kind == Kind.NULL ? null : tokens.text());
      if (value != null) {
        groups.get(groups.size() - 1).add(value);
      }
    }
  }

  private void object(String path) throws IOException {
    if (path.equals(scope)) {
      groups.add(new ArrayList<>(1));
    }
    while (tokens.next() == Kind.NAME) {
      String inner = path.isEmpty() ? tokens.text() : path + "." + tokens.text();
      // A dotted name that passes through the scope's path counts as a separate object.
      if (path.length() < scope.length()
          && inner.length() > scope.length()
          && Paths.isWithin(inner, scope)) {
        groups.add(new ArrayList<>(1));
      }
      Kind kind = tokens.next();
      if (leadsToValues(inner)) {
        value(kind, inner);
      } else {
        tokens.skip();
      }
    }
  }

  private boolean leadsToValues(String path) {
    for (String wanted : paths) {
      if (Paths.isWithin(wanted, path)) {
        return true;
      }
    }
    return false;
  }
}
