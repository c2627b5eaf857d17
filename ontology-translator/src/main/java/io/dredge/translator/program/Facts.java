package io.dredge.translator.program;

import java.util.List;

/**
 * The facts that hold, inferred and hidden ones included. A translation hears of each change to the
 * answers that it watches, so it asks about schema and never about instance data.
 */
public interface Facts {

  /** In no particular order. */
  List<Fact> answer(Question question);

  /** From now on, changes to the answer go to {@link Translation#changed}. */
  void watch(Question question);

  void unwatch(Question question);
}
