package io.dredge.translator.unit;

/** A set that tells of its changes. */
public interface Supply<T> {

  /** It may be told what it already knows. */
  interface Listener<T> {
    void set(T member, boolean present);
  }

  /** Gives the listener all members, and then each change until it is closed. */
  void open(Listener<T> listener);

  void close(Listener<T> listener);
}
