package io.dredge.translator.clause;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/** A class expression in negation normal form. "All values are C" is "at most 0 are not C". */
public sealed interface Concept {
  Concept TOP = new And(List.of());
  Concept BOTTOM = new Or(List.of());

  Concept negate();

  /** A class, or its complement. */
  record Named(Value type, boolean positive) implements Concept {
    @Override
    public Concept negate() {
      return new Named(type, !positive);
    }
  }

  /** These individuals, or all others. */
  record OneOf(List<Value> individuals, boolean positive) implements Concept {
    @Override
    public Concept negate() {
      return new OneOf(individuals, !positive);
    }
  }

  /** What the role relates to itself, or what it does not. */
  record Self(ObjectRole role, boolean positive) implements Concept {
    @Override
    public Concept negate() {
      return new Self(role, !positive);
    }
  }

  /** An intersection. See {@link #and}. */
  record And(List<Concept> operands) implements Concept {
    @Override
    public Concept negate() {
      return new Or(operands.stream().map(Concept::negate).toList());
    }
  }

  /** A union. See {@link #or}. */
  record Or(List<Concept> operands) implements Concept {
    @Override
    public Concept negate() {
      return new And(operands.stream().map(Concept::negate).toList());
    }
  }

  /** See {@link #atLeast}. */
  record AtLeast(int count, ObjectRole role, Concept filler) implements Concept {
    @Override
    public Concept negate() {
      return new AtMost(count - 1, role, filler);
    }
  }

  /** The negation of an {@link AtLeast}. */
  record AtMost(int count, ObjectRole role, Concept filler) implements Concept {
    @Override
    public Concept negate() {
      return new AtLeast(count + 1, role, filler);
    }
  }

  /** See {@link #atLeastValues}. */
  record AtLeastValues(int count, Value property, DataRange range) implements Concept {
    @Override
    public Concept negate() {
      return new AtMostValues(count - 1, property, range);
    }
  }

  /** The negation of an {@link AtLeastValues}. */
  record AtMostValues(int count, Value property, DataRange range) implements Concept {
    @Override
    public Concept negate() {
      return new AtLeastValues(count + 1, property, range);
    }
  }

  static Concept named(Value type) {
    return type.equals(OWL.THING) ? TOP : type.equals(OWL.NOTHING) ? BOTTOM : new Named(type, true);
  }

  /** A flat union without repeats, or the one concept that it amounts to. */
  static Concept or(List<Concept> operands) {
    List<Concept> flat =
        operands.stream()
            .flatMap(
                operand ->
                    operand instanceof Or inner ? inner.operands().stream() : Stream.of(operand))
            .distinct()
            .toList();
    return flat.contains(TOP) ? TOP : flat.size() == 1 ? flat.get(0) : new Or(flat);
  }

  static Concept and(List<Concept> operands) {
    return or(operands.stream().map(Concept::negate).toList()).negate();
  }

  /** What holds of every individual when the one concept is below the other. */
  static Concept implies(Concept sub, Concept sup) {
    return or(List.of(sub.negate(), sup));
  }

  static Concept atLeast(int count, ObjectRole role, Concept filler) {
    return count == 0 ? TOP : filler.equals(BOTTOM) ? BOTTOM : new AtLeast(count, role, filler);
  }

  static Concept atLeastValues(int count, Value property, DataRange range) {
    return count == 0 ? TOP : new AtLeastValues(count, property, range);
  }
}
