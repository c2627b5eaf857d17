package io.dredge.store.durable;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/**
 * What reading all of a directory finds. Reading changes no file.
 *
 * @param base the commit of the newest checkpoint
 * @param committed the metadata of the last commit
 * @param pending see {@link PendingNamespaces}
 * @param bytes of the checkpoint and the records since
 * @param waste the part of those that a new checkpoint would save
 */
record Contents(
    long base,
    long commit,
    Metadata committed,
    Map<String, String> pending,
    Segment newest,
    long bytes,
    long waste) {

  static Contents read(Disk disk, Receiver receiver) throws IOException {
    List<Long> checkpoints = Layout.checkpoints(disk);
    if (checkpoints.isEmpty()) {
      throw missing(disk, "its checkpoint");
    }
    long base = checkpoints.get(checkpoints.size() - 1);
    List<Segment> segments = checkLog(disk, base);
    RecordReader reader = new RecordReader(receiver);
    LongAdder bytes = new LongAdder();
    LongAdder waste = new LongAdder();
    String name = Layout.checkpoint(base);
    try (InputStream in = disk.read(name)) {
      bytes.add(Backup.readCheckpoint(in, disk.describe(name), reader).bytes());
    }
    if (reader.commit() != base) {
      throw StorageException.damaged(
          disk.describe(name), Frames.FILE_HEADER, "it holds commit " + reader.commit());
    }
    for (Segment segment : segments) {
      segment.replay(
          disk,
          reader,
          record -> {
            bytes.add(record.bytes());
            waste.add(record.waste());
          });
    }
    return new Contents(
        base,
        reader.commit(),
        reader.metadata(),
        PendingNamespaces.read(disk),
        segments.get(segments.size() - 1),
        bytes.sum(),
        waste.sum());
  }

  /** The metadata with the pending changes. */
  Metadata latest() {
    return new Metadata(
        committed.rules(),
        PendingNamespaces.apply(pending, committed.namespaces()),
        committed.settings());
  }

  private static List<Segment> checkLog(Disk disk, long base) throws IOException {
    List<Long> firsts = Layout.logs(disk).stream().filter(first -> first > base).toList();
    if (!firsts.contains(base + 1)) {
      throw missing(disk, "the log " + Layout.log(base + 1));
    }
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < firsts.size(); i++) {
      boolean newest = i == firsts.size() - 1;
      Segment segment = Segment.check(disk, firsts.get(i), newest ? base : firsts.get(i + 1) - 1);
      if (!newest && segment.last() >= firsts.get(i + 1)) {
        throw StorageException.damaged(
            disk.describe(Layout.log(firsts.get(i + 1))), 0, "it repeats commits");
      }
      segments.add(segment);
    }
    return segments;
  }

  private static StorageException missing(Disk disk, String what) {
    return new StorageException(
        disk.describe("") + " is damaged: " + what + " is missing. Nothing has been changed.");
  }
}
