package io.dredge.store.durable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.rdf4j.model.Value;

/**
 * The target of {@code .ci/fuzz log}. A directory opens or is refused, whatever its log holds.
 *
 * <p>A fuzzer cannot guess checksums, so the input is first written as records with good ones. Its
 * first three bytes then choose whether and where that log is cut or damaged.
 */
public final class LogReaderFuzzer {
  private static final int CHOICES = 3;
  private static final byte END_OF_RECORD = (byte) 0xFE;
  private static final byte SEAL = (byte) 0xFD;

  private LogReaderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length < CHOICES) {
      return;
    }
    FaultyDisk disk = new FaultyDisk();
    DataDirectory.open(disk, Metadata.EMPTY, new Terms()).close();
    disk.delete(Layout.log(1));
    byte[] log = damage(log(input), input);
    try (Disk.Appender file = disk.append(Layout.log(1))) {
      file.write(log, log.length);
    }
    long commit;
    try (DataDirectory opened = DataDirectory.open(disk, Metadata.EMPTY, new Terms())) {
      commit = opened.commit();
    } catch (StorageException refused) {
      return;
    }
    try (DataDirectory again = DataDirectory.open(disk, Metadata.EMPTY, new Terms())) {
      if (again.commit() != commit) {
        throw new AssertionError("Opened at commit " + commit + ", and then at " + again.commit());
      }
    }
  }

  private static byte[] log(byte[] input) throws IOException {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    Frames frames = Frames.fresh();
    log.write(frames.fileHeader(Frames.LOG, Frames.LOG_FORMAT));
    long commit = 1;
    int start = CHOICES;
    for (int end = start; end <= input.length; end++) {
      if (end == input.length || input[end] == END_OF_RECORD) {
        frame(Frames.LAST, commit++, Arrays.copyOfRange(input, start, end), frames, log);
        start = end + 1;
      } else if (input[end] == SEAL) {
        // After a whole record this is a seal, and inside one it continues in the next frame.
        byte kind = end == start ? Frames.SEAL : Frames.PART;
        frame(
            kind,
            end == start ? commit - 1 : commit,
            Arrays.copyOfRange(input, start, end),
            frames,
            log);
        start = end + 1;
      }
    }
    return log.toByteArray();
  }

  private static void frame(
      byte kind, long commit, byte[] payload, Frames frames, ByteArrayOutputStream log) {
    byte[] frame = new byte[Frames.HEADER + payload.length];
    System.arraycopy(payload, 0, frame, Frames.HEADER, payload.length);
    frames.writeHeader(frame, log.size(), kind, commit, payload.length);
    log.writeBytes(frame);
  }

  private static byte[] damage(byte[] log, byte[] choices) {
    int at = ((choices[1] & 0xFF) << 8 | (choices[2] & 0xFF)) % log.length;
    switch (choices[0] & 7) {
      case 1 -> log[at] ^= (byte) (choices[0] | 1);
      case 2 -> Arrays.fill(log, at, log.length, (byte) 0);
      case 3 -> {
        return Arrays.copyOf(log, at);
      }
      default -> {}
    }
    return log;
  }

  /** Checks that quads are made of terms that were given, each of a kind that may stand there. */
  private static final class Terms implements Receiver {
    private final List<Value> terms = new ArrayList<>();

    @Override
    public int term(Value term) {
      terms.add(term);
      return terms.size();
    }

    @Override
    public void add(int subject, int predicate, int object, int graph) {
      if (!terms.get(subject - 1).isResource()
          || !terms.get(predicate - 1).isIRI()
          || terms.get(object - 1) == null
          || (graph != 0 && !terms.get(graph - 1).isResource())) {
        throw new AssertionError("A quad that is not RDF was let through");
      }
    }

    @Override
    public void remove(int subject, int predicate, int object, int graph) {
      add(subject, predicate, object, graph);
    }
  }
}
