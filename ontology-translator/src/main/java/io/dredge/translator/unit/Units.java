package io.dredge.translator.unit;

import static java.util.Objects.requireNonNull;

import io.dredge.store.control.Trail;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.Question;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The units of one translation. Their families are declared once, before the first {@link #run},
 * and are best declared before those that read what they enter.
 *
 * <p>A unit's function must depend on its key and on what it reads through this class or a {@link
 * Ledger}, and on nothing else. Then the entries after a run are those that new units would make.
 */
public final class Units {

  /** Hears of changes to the answer of a question. */
  interface Asker {
    void changed(List<Value> terms, @Nullable Fact now);
  }

  private record Asked(Units units, Question question) implements Unit.Topic {
    @Override
    public void addReader(Unit<?> reader) {
      units.addAsker(question, reader);
    }

    @Override
    public void removeReader(Unit<?> reader) {
      units.removeAsker(question, reader);
    }
  }

  private record Subscription(Supply.Listener<Fact> listener, boolean assertedOnly)
      implements Asker {
    @Override
    public void changed(List<Value> terms, @Nullable Fact now) {
      if (now == null || !now.asserted()) {
        listener.set(new Fact(terms, true), false);
      }
      if (!assertedOnly && (now == null || now.asserted())) {
        listener.set(new Fact(terms, false), false);
      }
      if (now != null) {
        listener.set(now, true);
      }
    }
  }

  private static final Supply<Boolean> ONCE =
      new Supply<>() {
        @Override
        public void open(Listener<Boolean> listener) {
          listener.set(true, true);
        }

        @Override
        public void close(Listener<Boolean> listener) {}
      };

  private final Facts facts;
  private final Trail trail;
  private final List<Worklist> worklists = new ArrayList<>();
  private final Bags<Question, Asker> askers;
  private @Nullable Unit<?> running;

  public Units(Facts facts, Trail trail) {
    this.facts = facts;
    this.trail = trail;
    askers = new Bags<>(trail);
  }

  public Trail trail() {
    return trail;
  }

  public <K, V> Ledger<K, V> ledger() {
    return new Ledger<>(this, null);
  }

  /** A ledger that keeps the values of a key in an order, which must agree with equality. */
  public <K, V> Ledger<K, V> ledger(Comparator<? super V> order) {
    return new Ledger<>(this, order);
  }

  /** Declares a unit for each member. */
  public <K> void each(Supply<K> supply, Consumer<K> function) {
    add(new UnitFamily<>(this, worklists.size(), supply, () -> true, function));
  }

  /** The same while a memo has a result. Until then they cost nothing. */
  public <K> void each(UnitResult<?> gate, Supply<K> supply, Consumer<K> function) {
    add(new UnitFamily<>(this, worklists.size(), supply, gate::isPresent, function));
  }

  public void once(Runnable function) {
    each(ONCE, key -> function.run());
  }

  public void once(UnitResult<?> gate, Runnable function) {
    each(gate, ONCE, key -> function.run());
  }

  public <V> UnitResult<V> memo(Supplier<Optional<V>> function) {
    return new UnitResult<>(this, function);
  }

  /** A memo that has a result while a test holds. */
  public UnitResult<Boolean> whether(BooleanSupplier test) {
    return memo(() -> test.getAsBoolean() ? Optional.of(true) : Optional.empty());
  }

  /** Declares a unit for each key that some other unit has passed to the result. */
  public <K> Consumer<K> shared(Consumer<K> function) {
    Ledger<K, Boolean> asked = ledger();
    each(asked.keys(), function);
    return key -> asked.enter(key, true);
  }

  public void add(Worklist worklist) {
    worklists.add(worklist);
  }

  /** The answer to a question, as a supply. */
  public Supply<Fact> facts(Question question) {
    return new Supply<>() {
      @Override
      public void open(Listener<Fact> listener) {
        addAsker(question, new Subscription(listener, question.assertedOnly()));
        facts.answer(question).forEach(fact -> listener.set(fact, true));
      }

      @Override
      public void close(Listener<Fact> listener) {
        removeAsker(question, new Subscription(listener, question.assertedOnly()));
      }
    };
  }

  /** The answer to a question. The running unit is run again when it changes. */
  public List<Fact> ask(Question question) {
    running().topics.add(new Asked(this, question));
    return facts.answer(question);
  }

  /** The answer, for a reader that learns of changes in another way. */
  public List<Fact> peek(Question question) {
    return facts.answer(question);
  }

  /** Where the running unit's family was declared. */
  public int rank() {
    return running().family.rank;
  }

  public void changed(Question question, List<Value> terms, @Nullable Fact now) {
    askers.get(question).forEach(asker -> asker.changed(terms, now));
  }

  /**
   * Works until nothing is left but what awaits maintenance, and returns whether that is nothing.
   */
  public boolean run(boolean maintained) {
    boolean worked = true;
    boolean left = false;
    while (worked) {
      worked = false;
      left = false;
      for (Worklist worklist : worklists) {
        boolean waits = !maintained && worklist.awaitsMaintenance();
        if (worklist.hasWork() && waits) {
          left = true;
        } else if (worklist.hasWork()) {
          worklist.work();
          worked = true;
        }
      }
    }
    return !left;
  }

  /** See {@link Worklist#abandon}. */
  public void abandon() {
    running = null;
    worklists.forEach(Worklist::abandon);
  }

  Unit<?> running() {
    return requireNonNull(running, "Only a unit may read or enter");
  }

  void within(Unit<?> unit, Runnable function) {
    running = unit;
    function.run();
    running = null;
  }

  private void addAsker(Question question, Asker asker) {
    if (!askers.has(question)) {
      facts.watch(question);
    }
    askers.add(question, asker);
  }

  private void removeAsker(Question question, Asker asker) {
    askers.remove(question, asker);
    if (!askers.has(question)) {
      facts.unwatch(question);
    }
  }
}
