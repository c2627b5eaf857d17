package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConcurrentReadersTest {
  private static final int READERS = 3;
  private static final int LEAST_CHECKS = 200;

  static LongStream seeds() {
    return LongStream.range(0, Boolean.getBoolean("dredge.long") ? 400 : 4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void readersGetTheirCommitsAnswersWhileTheWriterSweepsTruncatesAndCompacts(long seed)
      throws Exception {
    History history = new History(seed * 104_729);
    AtomicBoolean over = new AtomicBoolean();
    AtomicInteger checks = new AtomicInteger();
    ExecutorService threads = Executors.newFixedThreadPool(READERS);
    List<Future<?>> readers = new ArrayList<>();
    try {
      for (int i = 0; i < READERS; i++) {
        Random random = new Random(seed * READERS + i);
        readers.add(threads.submit(() -> read(history, random, over, checks)));
      }
      for (int step = 0;
          (step < 400 || checks.get() < LEAST_CHECKS) && readers.stream().noneMatch(Future::isDone);
          step++) {
        history.step();
      }
    } finally {
      over.set(true);
      threads.shutdown();
    }
    for (Future<?> reader : readers) {
      reader.get();
    }
    assertThat(List.of(history.forks, history.compactions)).allMatch(count -> count > 0);
  }

  private static void read(
      History history, Random random, AtomicBoolean over, AtomicInteger checks) {
    while (!over.get()) {
      Edition edition = history.pinned();
      for (int again = random.nextInt(3); again >= 0; again--) {
        edition.check(random);
        checks.incrementAndGet();
      }
      edition.snapshot().unpin();
    }
  }
}
