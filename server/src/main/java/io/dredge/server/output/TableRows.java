package io.dredge.server.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.rdf4j.query.BindingSet;

/** Rows in aligned columns, for a terminal. The first rows set the widths, and the rest stream. */
public final class TableRows implements RowWriter {
  private static final int MEASURED_ROWS = 1000;
  private static final int WIDEST = 80;

  private final OutputStream out;
  private final Prefixes prefixes;
  private final List<List<String>> held = new ArrayList<>();
  private List<String> columns = List.of();
  private int[] widths = {};
  private long count;

  public TableRows(OutputStream out, Prefixes prefixes) {
    this.out = out;
    this.prefixes = prefixes;
  }

  @Override
  public void start(List<String> names) {
    columns = names;
    widths = names.stream().mapToInt(String::length).toArray();
  }

  @Override
  public void row(BindingSet row) throws IOException {
    List<String> cells =
        columns.stream()
            .map(row::getValue)
            .map(value -> value == null ? "" : prefixes.show(value))
            .toList();
    if (++count > MEASURED_ROWS) {
      print(cells);
      return;
    }
    held.add(cells);
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], Math.min(WIDEST, cells.get(i).length()));
    }
    if (count == MEASURED_ROWS) {
      release();
    }
  }

  @Override
  public void end() throws IOException {
    if (count < MEASURED_ROWS) {
      release();
    }
    println("(" + count + (count == 1 ? " row)" : " rows)"));
  }

  private void release() throws IOException {
    print(columns);
    print(Arrays.stream(widths).mapToObj("-"::repeat).toList());
    for (List<String> cells : held) {
      print(cells);
    }
    held.clear();
  }

  private void print(List<String> cells) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      line.append(cells.get(i))
          .append(" ".repeat(Math.max(0, widths[i] - cells.get(i).length()) + 2));
    }
    println(line.toString().stripTrailing());
  }

  private void println(String line) throws IOException {
    out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
