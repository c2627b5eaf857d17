package io.dredge.sail.replacement;

import io.dredge.sail.theory.UserRules;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Retention;
import io.dredge.store.graph.Store;
import io.dredge.store.memory.Headroom;
import io.dredge.store.table.Batch;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A clear that is put off while the graphs are filled again, so that only the difference is
 * written.
 *
 * <p>A parser gives each blank node a new label, which nobody has seen. Statements with such nodes
 * are held back, and at the {@link #finish} a new node may take the place of an old one that would
 * otherwise vanish from the store. Any one-to-one choice of those gives a store that is isomorphic
 * to that of a plain clear and load. So the {@link Pairing} decides the cost, and never the result.
 */
public final class Replacement {
  private static final int QUAD = BlankGraph.QUAD;

  /** With this many times the old statements held, little of them could be saved anyway. */
  private static final int MOST_GROWTH = 4;

  private final Store store;
  private final Retention retention;

  /** The new labels, which reach the store's dictionary only if they find no old node. */
  private Dictionary labels = new Dictionary();

  /** Statements in which a new node is the negative of its id among the {@link #labels}. */
  private IntArrayList held = new IntArrayList();

  private int nextClaim;
  private boolean untouched = true;

  /** Once it has finished, the id in the store for the index of each of the {@link #labels}. */
  private int @Nullable [] fates;

  public Replacement(Store store) {
    this.store = store;
    retention = new Retention(store);
  }

  /** Whether it has neither been added to nor finished, and so is no more than a clear. */
  public boolean isUntouched() {
    return untouched;
  }

  public boolean isFinished() {
    return fates != null;
  }

  /** Takes in one more graph, while it is untouched. */
  public void clear(int graph) {
    retention.condemn(graph);
  }

  public boolean clears(int graph) {
    return retention.covers(graph);
  }

  /** Whether, being untouched, it would leave no statement in the store. */
  public boolean clearsAll() {
    return untouched && retention.condemned() == store.assertions().size();
  }

  /**
   * Asserts statements of four ids each. It also serves after the finish, which may come in the
   * middle of a document.
   *
   * @param parsed null, or beside each id the parser's blank node that stands in its place, if any
   */
  public void add(int[] statements, @Nullable Value @Nullable [] parsed, UserRules rules) {
    untouched = false;
    for (int at = 0; at < statements.length; at += QUAD) {
      if (parsed != null && resolve(statements, parsed, at)) {
        held.addElements(held.size(), statements, at, QUAD);
      } else if (isFinished()) {
        store
            .assertions()
            .add(statements[at], statements[at + 1], statements[at + 2], statements[at + 3]);
      } else {
        retention.add(statements, at);
      }
    }
    if (!mayHoldMore()) {
      finish(rules);
    }
  }

  /** Writes the difference. */
  public void finish(UserRules rules) {
    if (isFinished()) {
      return;
    }
    untouched = false;
    int[] ids = new int[labels.size() + 1];
    if (!held.isEmpty()) {
      findOldNodes(rules, ids);
    }
    boolean renamed = Arrays.stream(ids).anyMatch(id -> id != Ids.NONE);
    int[] statements = held.elements();
    for (int at = 0; at < held.size(); at += QUAD) {
      if (at % Batch.USUAL_SIZE == 0) {
        Cancellation.check();
      }
      for (int i = at; i < at + QUAD; i++) {
        statements[i] = statements[i] < 0 ? fate(-statements[i], ids) : statements[i];
      }
      retention.add(statements, at);
    }
    held = new IntArrayList(0);
    // The store now has every label that was not replaced.
    labels = renamed ? labels : new Dictionary();
    retention.sweep();
    fates = ids;
  }

  /** Fills in a statement's blank nodes, and returns whether any is new and still to be placed. */
  private boolean resolve(int[] statements, @Nullable Value[] parsed, int at) {
    boolean open = false;
    for (int i = at; i < at + QUAD; i++) {
      Value node = parsed[i];
      if (node != null) {
        statements[i] = resolve(node);
        open |= statements[i] < 0;
      }
    }
    return open;
  }

  private int resolve(Value node) {
    int label = labels.find(node);
    if (fates != null) {
      return label == Ids.NONE ? store.dictionary().intern(node) : fates[Ids.index(label)];
    } else if (label != Ids.NONE) {
      return -label;
    }
    // A label that the store knows is not new, whatever the parser was asked to do.
    int known = store.dictionary().find(node);
    return known != Ids.NONE ? known : -labels.intern(node);
  }

  private boolean mayHoldMore() {
    if (held.size() > nextClaim) {
      nextClaim = 2 * held.size();
      if (!Headroom.grants(2L * nextClaim * Integer.BYTES)) {
        return false;
      }
    }
    return held.size() / QUAD
        <= MOST_GROWTH * retention.condemned() + store.tuning().loading().deferredWrites();
  }

  /** Where the heap has no room for the comparison, all nodes stay new. */
  private void findOldNodes(UserRules rules, int[] ids) {
    BlankGraph graph = new Vacancies(retention, store.dictionary(), rules).beside(held);
    if (graph != null) {
      int[] partners = new Pairing(graph).partners();
      for (int node = graph.oldNodes(); node < graph.nodes(); node++) {
        if (partners[node] != Pairing.SINGLE) {
          ids[Ids.index(-graph.term(node))] = graph.term(partners[node]);
        }
      }
    }
  }

  private int fate(int label, int[] ids) {
    if (ids[Ids.index(label)] == Ids.NONE) {
      ids[Ids.index(label)] = store.dictionary().copy(labels, label);
    }
    return ids[Ids.index(label)];
  }
}
