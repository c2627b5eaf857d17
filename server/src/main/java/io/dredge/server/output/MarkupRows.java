package io.dredge.server.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * SPARQL results as JSON or XML, many rows at a time. The text is that of RDF4J's writers, without
 * the generators and buffers that they set up for each answer.
 */
abstract class MarkupRows implements RowWriter {
  private static final int BATCH = 8 * 1024;

  final StringBuilder text = new StringBuilder(1024);
  private final OutputStream out;
  private List<String> columns = List.of();
  private String[] openings = {};
  private boolean firstRow = true;

  MarkupRows(OutputStream out) {
    this.out = out;
  }

  abstract void head(List<String> names);

  /** What a binding of this column starts with. */
  abstract String opening(String name);

  abstract void startRow(boolean first);

  abstract void binding(String opening, Value value, boolean first);

  abstract void endRow();

  abstract void foot();

  @Override
  public final void start(List<String> names) {
    columns = names;
    openings = names.stream().map(this::opening).toArray(String[]::new);
    head(names);
  }

  @Override
  public final void row(BindingSet row) throws IOException {
    startRow(firstRow);
    firstRow = false;
    boolean first = true;
    for (int i = 0; i < openings.length; i++) {
      Value value = row.getValue(columns.get(i));
      if (value != null) {
        binding(openings[i], value, first);
        first = false;
      }
    }
    endRow();
    if (text.length() > BATCH) {
      send();
    }
  }

  @Override
  public final void end() throws IOException {
    foot();
    send();
    out.flush();
  }

  private void send() throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    text.setLength(0);
  }

  /** Appends a string, in which a character with an entry in {@code escapes} is replaced by it. */
  static StringBuilder escape(String plain, @Nullable String[] escapes, StringBuilder to) {
    int copied = 0;
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c < escapes.length && escapes[c] != null) {
        to.append(plain, copied, i).append(escapes[c]);
        copied = i + 1;
      }
    }
    // Appending a whole string is one copy, whereas a part of one goes character by character.
    return to.append(plain.substring(copied));
  }

  /** A table for {@link #escape} with a replacement for each of the characters. */
  static @Nullable String[] escapes(String characters, String... replacements) {
    @Nullable String[] table = new String[128];
    for (int i = 0; i < replacements.length; i++) {
      table[characters.charAt(i)] = replacements[i];
    }
    return table;
  }
}
