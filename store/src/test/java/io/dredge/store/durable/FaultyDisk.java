package io.dredge.store.durable;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** A disk in memory that fails chosen operations, and can lose whatever was not synced. */
final class FaultyDisk implements Disk {
  /** What a crash leaves of the bytes and names that were not synced. */
  enum Loss {
    /** The process was killed, and the machine went on. */
    NOTHING,
    EVERYTHING,
    /** Some blocks and some names reached the disk, in no order. */
    SOME
  }

  private static final int BLOCK = 32;

  private static final class File {
    byte[] cached = {};
    byte[] synced = {};

    /** Linux marks pages clean when a sync fails, so a later sync does not write them. */
    final BitSet abandoned = new BitSet();
  }

  private final Map<String, File> names = new TreeMap<>();
  private Map<String, File> syncedNames = new TreeMap<>();
  private IntPredicate failing = operation -> false;
  private int operations;

  /**
   * Fails the changing operations that pass the test, counted from 0. A failed write is cut short.
   */
  void fail(IntPredicate test) {
    failing = test;
    operations = 0;
  }

  int operations() {
    return operations;
  }

  /** The disk as the next process finds it. */
  FaultyDisk afterCrash(Loss loss, Random random) {
    FaultyDisk next = new FaultyDisk();
    Set<String> all = new TreeSet<>(names.keySet());
    all.addAll(syncedNames.keySet());
    Map<File, File> copies = new IdentityHashMap<>();
    // The two names of a renamed file change together.
    Map<File, Boolean> reached = new IdentityHashMap<>();
    for (String name : all) {
      File any = names.getOrDefault(name, syncedNames.get(name));
      boolean current =
          loss == Loss.NOTHING
              || (loss == Loss.SOME && reached.computeIfAbsent(any, f -> random.nextBoolean()));
      File file = (current ? names : syncedNames).get(name);
      if (file != null) {
        next.names.put(name, copies.computeIfAbsent(file, f -> survivor(f, loss, random)));
      }
    }
    if (loss == Loss.NOTHING) {
      syncedNames.forEach(
          (name, file) ->
              next.syncedNames.put(
                  name, copies.computeIfAbsent(file, f -> survivor(f, loss, random))));
    } else {
      next.syncedNames.putAll(next.names);
    }
    return next;
  }

  private static File survivor(File file, Loss loss, Random random) {
    File copy = new File();
    copy.synced = file.synced;
    if (loss == Loss.NOTHING) {
      copy.cached = file.cached;
      copy.abandoned.or(file.abandoned);
      return copy;
    }
    if (loss == Loss.SOME && file.cached.length > file.synced.length) {
      int unsynced = file.cached.length - file.synced.length;
      copy.synced =
          Arrays.copyOf(
              file.synced, file.cached.length - random.nextInt(2) * random.nextInt(unsynced));
      for (int at = file.synced.length; at < copy.synced.length; at += BLOCK) {
        if (random.nextInt(4) > 0) {
          System.arraycopy(
              file.cached, at, copy.synced, at, Math.min(BLOCK, copy.synced.length - at));
        }
      }
    }
    copy.cached = copy.synced;
    return copy;
  }

  private void operate() throws IOException {
    if (failing.test(operations++)) {
      throw new IOException("No space left on device");
    }
  }

  @Override
  public String describe(String name) {
    return "memory/" + name;
  }

  @Override
  public List<String> names() {
    return List.copyOf(names.keySet());
  }

  @Override
  public Closeable lock() {
    return () -> {};
  }

  @Override
  public long size(String name) {
    return names.get(name).cached.length;
  }

  @Override
  public InputStream read(String name) {
    return new ByteArrayInputStream(names.get(name).cached);
  }

  @Override
  public Appender append(String name) throws IOException {
    operate();
    File file = names.computeIfAbsent(name, key -> new File());
    return new Appender() {
      @Override
      public void write(byte[] bytes, int length) throws IOException {
        int count = failing.test(operations) ? length / 2 : length;
        int start = file.cached.length;
        file.cached = Arrays.copyOf(file.cached, start + count);
        System.arraycopy(bytes, 0, file.cached, start, count);
        operate();
      }

      @Override
      public void truncate(long length) throws IOException {
        operate();
        file.abandoned.clear((int) length, Integer.MAX_VALUE);
        file.cached = Arrays.copyOf(file.cached, (int) length);
      }

      @Override
      public void rewrite(long from) throws IOException {
        operate();
        file.abandoned.clear((int) from, Integer.MAX_VALUE);
      }

      @Override
      public void sync() throws IOException {
        if (failing.test(operations) && file.cached.length > file.synced.length) {
          file.abandoned.set(file.synced.length, file.cached.length);
        }
        operate();
        file.synced = file.cached.clone();
        file.abandoned.stream().forEach(at -> file.synced[at] = 0);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void rename(String from, String to) throws IOException {
    operate();
    names.put(to, names.remove(from));
  }

  @Override
  public void delete(String name) throws IOException {
    operate();
    names.remove(name);
  }

  @Override
  public void syncNames() throws IOException {
    operate();
    syncedNames = new TreeMap<>(names);
  }
}
