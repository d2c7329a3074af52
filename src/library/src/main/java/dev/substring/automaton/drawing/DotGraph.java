package dev.substring.automaton.drawing;

/** Writes Graphviz source, quoting every label. */
final class DotGraph {
  private final StringBuilder out =
      new StringBuilder("digraph pattern {\n  rankdir=LR;\n  node [shape=circle];\n");

  void openCluster(String title) {
    out.append("  subgraph cluster_")
        .append(out.length())
        .append(" {\n  label=")
        .append(quote(title))
        .append(";\n");
  }

  void closeCluster() {
    out.append("  }\n");
  }

  void state(String id, int number, boolean accepts) {
    out.append("  ")
        .append(id)
        .append(" [label=")
        .append(number)
        .append(accepts ? ", shape=doublecircle];\n" : "];\n");
  }

  void edge(String from, String to, String label) {
    out.append("  ")
        .append(from)
        .append(" -> ")
        .append(to)
        .append(" [label=")
        .append(quote(label))
        .append("];\n");
  }

  void note(String text) {
    out.append("  note")
        .append(out.length())
        .append(" [shape=plaintext, label=")
        .append(quote(text))
        .append("];\n");
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
  }

  @Override
  public String toString() {
    return out + "}\n";
  }
}
