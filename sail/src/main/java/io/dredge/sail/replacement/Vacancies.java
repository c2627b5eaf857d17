package io.dredge.sail.replacement;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.sail.theory.UserRules;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Retention;
import io.dredge.store.memory.Headroom;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The old blank nodes that a replacement leaves unmentioned, and that new ones may thus become. */
final class Vacancies {
  /** What {@code SKOLEM} gives. A rule can come to such a node without naming it. */
  private static final Pattern SKOLEM = Pattern.compile("sk[0-9a-f]{32}");

  private final Retention retention;
  private final Dictionary dictionary;
  private final IntSet taken = new IntOpenHashSet();

  Vacancies(Retention retention, Dictionary dictionary, UserRules rules) {
    this.retention = retention;
    this.dictionary = dictionary;
    for (StatedRule stated : rules.rules()) {
      Cancellation.check();
      stated.rule().head().forEach(this::takeFrom);
      stated.rule().body().forEach(this::takeFrom);
    }
  }

  /**
   * Their statements and the held ones, in which the new nodes are negative. Null if that would not
   * fit the heap.
   */
  @Nullable BlankGraph beside(IntArrayList held) {
    long[] statements = {held.size() / BlankGraph.QUAD};
    retention.forEach((statement, kept) -> statements[0] += hasBlank(statement) ? 1 : 0);
    if (!Headroom.grants(BlankGraph.bytes(statements[0]))) {
      return null;
    }
    IntArrayList going = new IntArrayList();
    retention.forEach(
        (statement, kept) -> {
          if (kept) {
            take(statement, statement.length);
          } else if (hasBlank(statement)) {
            going.addElements(going.size(), statement);
          }
        });
    take(held.elements(), held.size());
    return new BlankGraph(going, this::isVacant, held);
  }

  private static boolean hasBlank(int[] statement) {
    return Ids.isBlank(statement[0]) || Ids.isBlank(statement[2]) || Ids.isBlank(statement[3]);
  }

  private boolean isVacant(int term) {
    if (!Ids.isBlank(term) || taken.contains(term)) {
      return false;
    }
    boolean vacant =
        !retention.isMentionedElsewhere(term)
            && !SKOLEM.matcher(dictionary.value(term).stringValue()).matches();
    if (!vacant) {
      taken.add(term);
    }
    return vacant;
  }

  private void take(int[] terms, int length) {
    for (int i = 0; i < length; i++) {
      if (terms[i] > 0 && Ids.isBlank(terms[i])) {
        taken.add(terms[i]);
      }
    }
  }

  private void takeFrom(Condition condition) {
    if (condition instanceof Atom atom) {
      atom.terms().forEach(this::take);
    } else if (condition instanceof Negation negation) {
      negation.atoms().forEach(this::takeFrom);
    } else if (condition instanceof Filter filter) {
      take(filter.expression());
    } else if (condition instanceof Bind bind) {
      take(bind.expression());
    } else {
      Aggregate aggregate = (Aggregate) condition;
      aggregate.body().forEach(this::takeFrom);
      aggregate.results().forEach(result -> take(result.argument()));
    }
  }

  private void take(@Nullable Expression expression) {
    if (expression instanceof Call call) {
      call.arguments().forEach(this::take);
    } else if (expression instanceof Constant constant && constant.value().isBNode()) {
      taken.add(dictionary.find(constant.value()));
    }
  }
}
