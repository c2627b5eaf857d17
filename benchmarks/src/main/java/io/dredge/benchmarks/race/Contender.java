package io.dredge.benchmarks.race;

import java.io.IOException;

/** A store in a race. */
public interface Contender {
  /**
   * One evaluation of a query.
   *
   * @param inferred false to leave inferred triples out, where the store has any
   * @param seconds when the store should give up, or 0 for never
   */
  record Question(QueryShape.Form form, String text, boolean inferred, int seconds) {}

  String name();

  /** Parses and evaluates, and hands every value of every row to {@code sink}. */
  void query(Question question, AnswerSink sink) throws IOException;

  void update(String text) throws IOException;
}
