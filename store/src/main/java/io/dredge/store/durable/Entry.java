package io.dredge.store.durable;

/** The number that starts each entry of a record. These are on disk, and never change. */
final class Entry {
  static final int IRI = 1;
  static final int BLANK_NODE = 2;
  static final int STRING = 3;
  static final int TAGGED_STRING = 4;
  static final int TYPED_LITERAL = 5;
  static final int ADD = 6;
  static final int REMOVE = 7;
  static final int RULES = 8;
  static final int NAMESPACES = 9;
  static final int SETTINGS = 10;
  static final int DATATYPE = 11;

  private Entry() {}
}
