package io.dredge.store.durable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files whose checksums are right. A frame is written as its kind, commit and payload in hex. */
class MalformedFilesTest {
  private static byte[] file(String magic, String contents) {
    Frames frames = Frames.fresh();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(frames.fileHeader(magic, 1));
    for (String described : contents.split(" ", -1)) {
      String[] parts = described.split(":", -1);
      byte[] payload = HexFormat.of().parseHex(parts[2]);
      byte[] frame = new byte[Frames.HEADER + payload.length];
      System.arraycopy(payload, 0, frame, Frames.HEADER, payload.length);
      byte kind = (byte) (1 + "PLS".indexOf(parts[0]));
      frames.writeHeader(frame, file.size(), kind, Long.parseLong(parts[1]), payload.length);
      file.writeBytes(frame);
    }
    return file.toByteArray();
  }

  private static void restore(byte[] backup) throws IOException {
    Backup.restore(new ByteArrayInputStream(backup), new FaultyDisk());
  }

  @ParameterizedTest
  @CsvSource({
    "L:1:0c, there is no entry of kind 12",
    "L:1:0100026161, a term is not legal RDF",
    "L:1:0101, its record has not defined",
    "L:1:0500, its record has not defined",
    "L:1:010002613a0601010200, its record has not defined",
    "L:1:010002613a0601010000, its record has not defined",
    "L:1:010002613a03000702010100, a quad is not legal RDF",
    "L:1:8080808008, a number is too large",
    "L:1:ffffffff07, there is no entry of kind 2147483647",
    "L:1:8180808080, a number is too large",
    "L:1:03ffffffff0761, a record ends in the middle of an entry",
    "P:1:03, it ends too soon",
    "P:1:03 S:1:, a record is left unfinished",
    "P:1:03 L:2:00, a record is left unfinished",
    "L:1: L:2:, something follows its end"
  })
  void aBackupIsRefusedWithItsFault(String frames, String fault) {
    assertThatThrownBy(() -> restore(file(Frames.CHECKPOINT, frames)))
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll("The backup is damaged at offset", fault);
  }

  @Test
  void aFileOfAnotherKindOrFormatIsNamedAsSuch() {
    assertThatThrownBy(() -> restore(file(Frames.LOG, "L:1:")))
        .hasMessageContaining("does not start as a Dredge checkpoint or backup does");
    byte[] newer = file(Frames.CHECKPOINT, "L:1:");
    int checked = Frames.FILE_HEADER - Integer.BYTES;
    ByteBuffer header = ByteBuffer.wrap(newer).putInt(Frames.CHECKPOINT.length(), 3);
    header.putInt(checked, Frames.checksum(newer, 0, checked));
    assertThatThrownBy(() -> restore(newer)).hasMessageContaining("The backup has format 3");
  }

  /** The checkpoint is named for commit 0, and the logs for commits 1 and 3. */
  @ParameterizedTest
  @CsvSource({
    "L:5:, L:1: L:2:, L:3:, it holds commit 5",
    "L:0:, L:1: L:3:, L:3:, commit 3 stands where 2 belongs",
    "L:0:, L:1: S:2:, L:3:, commit 2 stands where 1 belongs",
    "L:0:, L:1:, L:3:, it ends too soon",
    "L:0:, L:1: L:2: L:3:, L:3:, it repeats commits"
  })
  void filesThatDoNotFollowOneAnotherAreRefused(
      String checkpoint, String first, String second, String fault) throws IOException {
    assertThat(read("L:0:", "L:1: L:2:", "L:3:").commit()).isEqualTo(3);
    assertThatThrownBy(() -> read(checkpoint, first, second))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining(fault);
  }

  private static Contents read(String checkpoint, String first, String second) throws IOException {
    Disk disk = new FaultyDisk();
    put(disk, Layout.checkpoint(0), file(Frames.CHECKPOINT, checkpoint));
    put(disk, Layout.log(1), file(Frames.LOG, first));
    put(disk, Layout.log(3), file(Frames.LOG, second));
    return Contents.read(disk, Receiver.NONE);
  }

  private static void put(Disk disk, String name, byte[] bytes) throws IOException {
    Layout.publish(disk, name, file -> file.write(bytes, bytes.length));
  }

  /** The search past a fault reads the file in windows, and the seal lies on the edge of one. */
  @Test
  void aSealFarBehindAFaultProvesThatItIsDamage() throws IOException {
    for (int shortfall = -2; shortfall < Frames.HEADER + 2; shortfall++) {
      String piece = "L:1:" + "00".repeat(Frames.MAX_PAYLOAD - Frames.HEADER - shortfall);
      assertThat(checkDamaged(piece).last()).isZero();
      assertThatThrownBy(() -> checkDamaged(piece + " S:1:"))
          .hasMessageContaining("damaged at offset " + Frames.FILE_HEADER);
    }
  }

  @Test
  void aTornEndIsMeasuredFromTheLastRecordOrSeal() throws IOException {
    Segment segment = check(file(Frames.LOG, "L:1: S:1: L:2: P:3:00"));
    assertThat(List.of(segment.proven(), segment.end()))
        .map(offset -> (int) (offset - Frames.FILE_HEADER))
        .containsExactly(Frames.HEADER, 3 * Frames.HEADER);
    assertThat(segment.tail()).isEqualTo(Frames.HEADER + 1);
  }

  private static Segment checkDamaged(String frames) throws IOException {
    byte[] log = file(Frames.LOG, frames);
    log[Frames.FILE_HEADER + 1]++;
    return check(log);
  }

  private static Segment check(byte[] log) throws IOException {
    Disk disk = new FaultyDisk();
    put(disk, Layout.log(1), log);
    return Segment.check(disk, 1, 0);
  }

  @Test
  void aHeaderIsValidOnlyAsAndWhereItWasWritten() {
    Frames frames = new Frames(1);
    byte[] frame = new byte[Frames.HEADER];
    frames.writeHeader(frame, 50, Frames.SEAL, 7, 0);
    assertThat(frames.readHeader(frame, 0, 50)).isNotNull();
    assertThat(frames.readHeader(frame, 0, 51)).isNull();
    assertThat(new Frames(2).readHeader(frame, 0, 50)).isNull();
    frame[1]++;
    assertThat(frames.readHeader(frame, 0, 50)).isNull();
  }
}
