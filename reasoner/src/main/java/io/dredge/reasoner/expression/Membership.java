package io.dredge.reasoner.expression;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** {@code IN}. A long list's constants are found by their hashes. */
final class Membership<R> implements Operand<R> {
  private static final int LONG_LIST = 8;

  private final Operand<R> sought;
  private final Surroundings surroundings;
  private final Int2ObjectMap<List<Value>> hashed = new Int2ObjectOpenHashMap<>();

  /** The members that are not hashed, and enough of the others to meet every error. */
  private final List<Operand<R>> scanned = new ArrayList<>();

  Membership(List<Operand<R>> operands, Surroundings surroundings) {
    this.surroundings = surroundings;
    sought = operands.get(0);
    Set<Object> kinds = new HashSet<>();
    for (Operand<R> member : operands.subList(1, operands.size())) {
      Value value = member instanceof Fixed<R> fixed ? fixed.value() : null;
      if (value != null && operands.size() > LONG_LIST) {
        hashed.computeIfAbsent(Literals.valueHash(value), hash -> new ArrayList<>(1)).add(value);
      }
      if (value == null || operands.size() <= LONG_LIST || kinds.add(kind(value))) {
        scanned.add(member);
      }
    }
  }

  /** A term that equals neither of two members of one kind has an error with both, or with none. */
  private static Object kind(Value member) {
    if (member instanceof Moment) {
      return member;
    }
    return List.of(
        member instanceof ParsedLiteral,
        Logic.booleanValue(member) != null,
        member instanceof Literal literal ? literal.getCoreDatatype() : "resource");
  }

  @Override
  public @Nullable Value apply(R row) {
    Value given = sought.apply(row);
    if (given == null) {
      return scanned.isEmpty() ? Logic.FALSE : null;
    }
    Value value = Literals.parsed(given);
    if (!hashed.isEmpty()) {
      for (Value member : hashed.getOrDefault(Literals.valueHash(value), List.of())) {
        if (ComparisonOperator.equal(value, member, surroundings) == Logic.TRUE) {
          return Logic.TRUE;
        }
      }
    }
    boolean failed = false;
    for (int i = 0; i < scanned.size(); i++) {
      Value equal = ComparisonOperator.equal(value, scanned.get(i).apply(row), surroundings);
      if (equal == Logic.TRUE) {
        return equal;
      }
      failed |= equal == null;
    }
    return failed ? null : Logic.FALSE;
  }
}
