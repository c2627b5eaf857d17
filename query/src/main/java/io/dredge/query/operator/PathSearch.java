package io.dredge.query.operator;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins with a repeated path, of which each row binds an end and the graph. It searches breadth
 * first, only as far as its reader asks, and keeps its searches for later rows.
 */
public final class PathSearch implements Operator {
  /** The searches are forgotten when they have reached more nodes than this in all. */
  private static final int MOST_KEPT = 1 << 20;

  private static final int[] ONLY = {0};

  /**
   * One end of the path, as registers.
   *
   * @param anchor is bound if the end counts as a constant; -1 if it never does
   * @param inStep the same end of a single step
   * @param stepAnchor the anchor of that
   */
  public record End(int register, int anchor, int inStep, int stepAnchor) {}

  /**
   * The path.
   *
   * @param graph the register of the active graph, or -1
   * @param nullable whether it can match with no triple, as it always can with {@code zero}
   */
  public record Shape(
      End subject, End object, int graph, boolean zero, boolean many, boolean nullable) {}

  /**
   * How to take steps.
   *
   * @param nodes keeps the rows in which a step's subject is a node of the graph
   * @param prefersForward the direction to take if both ends are bound
   * @param edges about how many steps there are in all
   */
  public record Steps(
      Supplier<Operator> forward,
      Supplier<Operator> backward,
      Supplier<Operator> nodes,
      boolean prefersForward,
      double edges) {}

  private final Execution execution;
  private final Shape shape;
  private final Steps steps;
  private final Long2ObjectMap<Frontier> forwards = new Long2ObjectOpenHashMap<>(0);
  private final Long2ObjectMap<Frontier> backwards = new Long2ObjectOpenHashMap<>(0);
  private final Block sources;
  private final Block output;
  private final int[] one = new int[1];
  private Block input;
  private int row;
  private @Nullable Frontier search;
  private int given;
  private long kept;
  private long taken;

  public PathSearch(Execution execution, Shape shape, Steps steps) {
    this.execution = execution;
    this.shape = shape;
    this.steps = steps;
    sources = new Block(execution);
    output = new Block(execution);
    input = new Block(execution);
  }

  @Override
  public void open(Block rows) {
    input = rows;
    row = -1;
    search = null;
  }

  @Override
  public @Nullable Block next() {
    output.clear();
    while (!output.isFull()) {
      execution.spend(1);
      if (search == null) {
        if (row + 1 >= input.size) {
          break;
        }
        begin(input.row(++row));
      } else if (given < search.reached.size()) {
        output.add(input.cells, row * input.width);
        output.set(search.to.register(), search.reached.get(given++, 0));
      } else if (!search.widen()) {
        search = null;
      }
    }
    return output.filled();
  }

  private void begin(Block ends) {
    int subject = ends.get(shape.subject().register());
    int object = ends.get(shape.object().register());
    boolean forward = object == 0 || (subject != 0 && goesForward(ends));
    Frontier found =
        searchFrom(
            forward, forward ? subject : object, shape.graph() < 0 ? 0 : ends.get(shape.graph()));
    if (shape.nullable()
        && !isAnchored(shape.subject(), ends)
        && !isAnchored(shape.object(), ends)
        && !found.startsAtNode()) {
      return;
    }
    int target = forward ? object : subject;
    if (target == 0) {
      search = found;
      given = 0;
    } else if (found.reaches(target)) {
      output.add(ends);
    }
  }

  /**
   * A search from a constant serves all rows, so it is worth while once the others cost as much.
   */
  private boolean goesForward(Block ends) {
    boolean fromSubject = isAnchored(shape.subject(), ends);
    return (taken > steps.edges() && fromSubject != isAnchored(shape.object(), ends))
        ? fromSubject
        : steps.prefersForward();
  }

  private static boolean isAnchored(End end, Block ends) {
    return end.anchor() >= 0 && ends.get(end.anchor()) != 0;
  }

  private Frontier searchFrom(boolean forward, int seed, int graph) {
    if (kept > MOST_KEPT) {
      forwards.clear();
      backwards.clear();
      kept = 0;
    }
    Long2ObjectMap<Frontier> known = forward ? forwards : backwards;
    long key = (long) graph << 32 | Integer.toUnsignedLong(seed);
    Frontier found = known.get(key);
    if (found == null) {
      found = new Frontier(forward, seed, graph);
      known.put(key, found);
      kept += 32;
    }
    return found;
  }

  /** A search from one node, which can be taken further. */
  private final class Frontier {
    private final boolean forward;
    private final End to;
    private final int seed;
    private final int graph;

    /** In the order in which they were reached, which makes it the queue too. */
    private final TupleSet reached = new TupleSet(execution, 1);

    /** How many of them have been stepped from, or -1 if not even the seed has. */
    private int expanded = -1;

    private @Nullable Boolean atNode;

    Frontier(boolean forward, int seed, int graph) {
      this.forward = forward;
      this.to = forward ? shape.object() : shape.subject();
      this.seed = seed;
      this.graph = graph;
      if (shape.zero()) {
        one[0] = seed;
        reached.add(one, 0, ONLY);
      }
    }

    boolean reaches(int target) {
      do {
        one[0] = target;
        if (reached.find(one, 0, ONLY) >= 0) {
          return true;
        }
      } while (widen());
      return false;
    }

    /** Between two variables, a path of length zero matches only the graph's own nodes. */
    boolean startsAtNode() {
      if (atNode == null) {
        sources.clear();
        addSource(shape.subject(), seed);
        Operator nodes = steps.nodes().get();
        nodes.open(sources);
        atNode = nodes.next() != null;
      }
      return atNode;
    }

    /** Steps from some more nodes. False if there are none. */
    boolean widen() {
      End from = forward ? shape.subject() : shape.object();
      sources.clear();
      if (expanded < 0) {
        addSource(from, seed);
        expanded = reached.size();
      }
      while (shape.many() && expanded < reached.size() && !sources.isFull()) {
        addSource(from, reached.get(expanded++, 0));
      }
      if (sources.filled() == null) {
        return false;
      }
      Operator step = forward ? steps.forward().get() : steps.backward().get();
      int before = reached.size();
      step.open(sources);
      for (Block rows = step.next(); rows != null; rows = step.next()) {
        for (int i = 0; i < rows.size; i++) {
          reached.add(rows.cells, i * rows.width + to.inStep(), ONLY);
        }
        taken += rows.size;
      }
      kept += reached.size() - before;
      return true;
    }

    private void addSource(End end, int node) {
      sources.add(execution.start(), 0);
      sources.set(end.inStep(), node);
      sources.set(end.stepAnchor(), node);
      if (shape.graph() >= 0) {
        sources.set(shape.graph(), graph);
      }
    }
  }
}
