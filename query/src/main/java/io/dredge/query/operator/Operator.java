package io.dredge.query.operator;

import org.jspecify.annotations.Nullable;

/**
 * Extends rows of registers, as a join with them would. It can be opened again at any time, and
 * then forgets what was left of its last input.
 *
 * <p>A block that is handed over may be changed by its receiver, who can use it until it next calls
 * the giver or is next opened.
 */
public interface Operator {
  /** Takes at least one row. */
  void open(Block input);

  /** At least one more row, or null at the end and ever after. */
  @Nullable Block next();
}
