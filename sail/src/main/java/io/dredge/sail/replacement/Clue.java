package io.dredge.sail.replacement;

/**
 * A reason to take an old and a new node for the same. Each has two ranks, of which the least goes
 * first: for when it points to one node on each side, and for when it leaves a choice.
 */
enum Clue {
  /** The same position in equal components, and the same statement with a pair. */
  EQUAL_NEIGHBOUR(0, 2),
  /** The same position in equal components. */
  EQUAL(1, 3),
  /** The same tree, hanging from the same term or pair. */
  TREE_IN_PLACE(4, 7),
  /** The same tree. */
  TREE(5, 10),
  /** The same statements of their own, and one statement that is the same outright. */
  NODE_IN_PLACE(6, 9),
  /** One statement. Where others have it too, it says nothing. */
  STATEMENT(8, Clue.NEVER);

  static final int NEVER = -1;

  final int sure;
  final int tied;

  Clue(int sure, int tied) {
    this.sure = sure;
    this.tied = tied;
  }
}
