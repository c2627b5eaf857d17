package io.dredge.query.operator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Operators, each of which takes the rows of the one before. The stack does not grow with them. */
public final class Chain implements Operator {
  private final Operator[] links;
  private int depth = -1;

  private Chain(List<Operator> links) {
    this.links = links.toArray(new Operator[0]);
  }

  public static Operator of(List<Operator> links) {
    if (links.isEmpty()) {
      return new Passage();
    }
    return links.size() == 1 ? links.get(0) : new Chain(links);
  }

  public static Operator of(Operator... links) {
    return of(List.of(links));
  }

  @Override
  public void open(Block input) {
    links[0].open(input);
    depth = 0;
  }

  @Override
  public @Nullable Block next() {
    while (depth >= 0) {
      Block rows = links[depth].next();
      if (rows == null) {
        depth--;
      } else if (depth == links.length - 1) {
        return rows;
      } else {
        links[++depth].open(rows);
      }
    }
    return null;
  }

  /** The chain of no links. */
  private static final class Passage implements Operator {
    private @Nullable Block rows;

    @Override
    public void open(Block input) {
      rows = input;
    }

    @Override
    public @Nullable Block next() {
      Block given = rows;
      rows = null;
      return given;
    }
  }
}
