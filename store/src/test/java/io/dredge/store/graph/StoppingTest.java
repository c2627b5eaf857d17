package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import io.dredge.store.durable.DataDirectory;
import io.dredge.store.durable.Metadata;
import io.dredge.store.durable.Receiver;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoppingTest {
  @Test
  void eachLongLoopNoticesThatItsWorkIsCancelled(@TempDir Path directory) {
    Workbench bench = new Workbench();
    Table pairs = bench.store.relation("pairs", 2);
    for (int i = 2; i < 3 * Batch.USUAL_SIZE; i++) {
      bench.add(i, 2, 2);
      pairs.append(bench.ids(i, 2), pairs.inOrder());
    }
    Snapshot snapshot = bench.commit();
    List<Integer> visited = new ArrayList<>();
    List<ThrowingCallable> loops =
        List.of(
            () -> snapshot.triples().match(new int[3]).forEach(visited::add),
            () -> pairs.sharedAccess(new int[1]).first(bench.ids(2), 0, new int[1], pairs.limit()),
            () -> DataDirectory.open(directory, Metadata.EMPTY, Receiver.NONE),
            () -> Workbench.clear(bench.store));
    Cancellation work = new Cancellation();
    work.cancel("enough");
    try (Cancellation.Scope scope = work.enter()) {
      loops.forEach(loop -> assertThatThrownBy(loop).isInstanceOf(Cancelled.class));
    }
    assertThat(visited).hasSize(Batch.USUAL_SIZE - 1);
  }
}
