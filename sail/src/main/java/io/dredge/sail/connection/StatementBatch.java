package io.dredge.sail.connection;

import io.dredge.sail.transaction.Transaction;
import io.dredge.store.term.Dictionary;
import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Whole statements that are all added or all removed. They are looked up together, so that their
 * cache misses overlap.
 */
final class StatementBatch implements Consumer<Transaction> {
  private static final int QUAD = 4;
  private static final int LONGEST = 256;

  private final boolean adding;
  private @Nullable Value[] terms = new Value[QUAD];
  private int length;
  private int @Nullable [] encoded;

  /** The blank nodes that are a parser's own, which are left out of the terms. */
  private @Nullable Value @Nullable [] parsed;

  /** A removal is from all graphs. */
  StatementBatch(boolean adding) {
    this.adding = adding;
  }

  boolean takes(boolean addition) {
    return adding == addition && length < LONGEST * QUAD;
  }

  void append(Resource subject, IRI predicate, Value object, @Nullable Resource graph) {
    if (length == terms.length) {
      terms = Arrays.copyOf(terms, 16 * length);
    }
    terms[length++] = subject;
    terms[length++] = predicate;
    terms[length++] = object;
    terms[length++] = graph;
  }

  /** Appends a statement whose blank nodes, with or without its graph's, are a parser's own. */
  void appendParsed(
      Resource subject, IRI predicate, Value object, @Nullable Resource graph, boolean withGraph) {
    append(subject, predicate, object, graph);
    for (int i = length - QUAD; i < (withGraph ? length : length - 1); i++) {
      Value term = terms[i];
      if (term != null && term.isBNode()) {
        parsed = parsed == null ? new Value[LONGEST * QUAD] : parsed;
        parsed[i] = term;
        terms[i] = null;
      }
    }
  }

  /**
   * Looks up an addition's terms ahead of its turn. A refusal is left for {@link #accept} to meet.
   */
  void encode(Dictionary dictionary) {
    try {
      if (adding && Arrays.stream(terms).noneMatch(StatementBatch::isTagged)) {
        encoded = dictionary.internAll(terms, length);
        terms = new Value[0];
      }
    } catch (IllegalArgumentException | IllegalStateException | OutOfMemoryError later) {
      encoded = null;
    }
  }

  /** The first spelling of a language tag is the one that is kept, so those wait for their turn. */
  private static boolean isTagged(@Nullable Value term) {
    return term instanceof Literal literal && literal.getLanguage().isPresent();
  }

  @Override
  public void accept(Transaction transaction) {
    if (adding) {
      transaction.add(
          dictionary -> encoded == null ? dictionary.internAll(terms, length) : encoded, parsed);
    } else {
      transaction.write(
          assertions -> assertions.removeAll(transaction.dictionary().findAll(terms, length)));
    }
  }
}
