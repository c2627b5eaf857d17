package io.dredge.store.durable;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * The files of one directory. Bytes are safe from a crash only after {@link Appender#sync}, and
 * names only after {@link #syncNames}. Tests put a disk here that fails and forgets.
 */
interface Disk {
  /** A file that is open for writing at its end. */
  interface Appender extends Closeable {
    void write(byte[] bytes, int length) throws IOException;

    void truncate(long length) throws IOException;

    /** Writes the bytes from this offset on over themselves. */
    void rewrite(long from) throws IOException;

    void sync() throws IOException;
  }

  /** How messages call a file, or with the empty name the directory. */
  String describe(String name);

  /** Empty if the directory does not exist. */
  List<String> names() throws IOException;

  /**
   * Makes the directory if need be, and keeps everyone else out of it until the result is closed.
   */
  Closeable lock() throws IOException;

  /** What all who use the directory in this process synchronise on, for as long as they hold it. */
  default Object monitor() throws IOException {
    return this;
  }

  long size(String name) throws IOException;

  InputStream read(String name) throws IOException;

  /** Makes the file if need be. */
  Appender append(String name) throws IOException;

  /** Atomic. */
  void rename(String from, String to) throws IOException;

  /** A file that is not there is passed over. */
  void delete(String name) throws IOException;

  void syncNames() throws IOException;
}
