package io.dredge.benchmarks.race;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;

/** One store's runs of one shape. */
final class Lane {
  private static final int ENOUGH_RUNS = 3;

  /** After this many milliseconds of a shape, fewer runs will do. */
  private static final double LONG = 1000;

  /** Ends each text with a comment of its own, so that no store can skip the parsing. */
  private static final AtomicLong SERIAL = new AtomicLong();

  private final Contender store;
  private final QueryShape shape;
  private final QueryShape.Form form;
  private final Glance glance = new Glance();
  private final Sample sample = new Sample();
  private int runs;
  private double spent;
  private double first;
  private long rows;
  private Standing standing = Standing.RUNNING;
  private String trouble = "";

  enum Standing {
    RUNNING,
    /** Its time is the cap, which is less than the truth. */
    TIMED_OUT,
    /** It failed or gave another answer, and has no time. */
    OUT
  }

  /** Touches the text of each value, and keeps nothing. */
  private static final class Glance implements AnswerSink {
    long rows;

    @SuppressWarnings("UnusedVariable") // Writing it keeps the reads from being optimised away.
    long sum;

    @Override
    public void value(String text, String kind) {
      sum += text.isEmpty() ? 0 : text.length() + text.charAt(text.length() - 1);
    }

    @Override
    public void endRow() {
      rows++;
    }
  }

  Lane(Contender store, QueryShape shape) {
    this.store = store;
    this.shape = shape;
    QueryShape.Change change = shape.change();
    form = QueryShape.Form.of(change == null ? shape.texts().get(0) : change.check());
  }

  /** Runs for the first time, and returns the answer to each text if all came within the cap. */
  List<KeptAnswer> answers(int capSeconds) {
    List<KeptAnswer> answers = new ArrayList<>();
    QueryShape.Change change = shape.change();
    long start = System.nanoTime();
    DoubleSupplier left = () -> capSeconds - (System.nanoTime() - start) / 1e9;
    try {
      if (change != null) {
        answers.add(checkedUpdate(change));
      } else {
        for (String text : shape.texts()) {
          answers.add(answer(text, Math.max(1, (int) Math.ceil(left.getAsDouble()))));
        }
      }
    } catch (IOException | RuntimeException e) {
      retire("FAILED with " + e.toString().lines().findFirst().orElse(""));
    }
    first = (System.nanoTime() - start) / 1e6;
    // Stores report a timeout in many ways, and Virtuoso by a part of the answer.
    if (change == null && left.getAsDouble() <= 0) {
      standing = Standing.TIMED_OUT;
      trouble = "TIMED OUT after " + capSeconds + " s";
      sample.add(1e3 * capSeconds / shape.texts().size());
    }
    rows = answers.stream().mapToLong(KeptAnswer::size).sum();
    return answers;
  }

  void retire(String why) {
    standing = Standing.OUT;
    trouble = why;
  }

  /** Runs for the given time, of which the first run was a part. */
  void warmUp(double millis) throws Exception {
    double warmed = first < LONG ? 0 : first;
    while (standing == Standing.RUNNING && warmed < millis) {
      warmed += Bench.millis(this::run);
    }
  }

  /** Takes times until they add up to {@code millis}, counting those of earlier turns. */
  void measureUntil(double millis) throws Exception {
    while (standing == Standing.RUNNING
        && (spent < millis || runs == 0 || (millis > 0 && runs < ENOUGH_RUNS && spent < LONG))) {
      spent += Bench.millis(() -> sample.add(run()));
      runs++;
    }
  }

  Standing standing() {
    return standing;
  }

  long rows() {
    return rows;
  }

  double median() {
    return sample.median();
  }

  @Override
  public String toString() {
    return store.name() + " " + (standing == Standing.RUNNING ? sample : trouble);
  }

  /** The milliseconds for one text, on average. */
  private double run() throws Exception {
    QueryShape.Change change = shape.change();
    if (change != null) {
      update(change.before());
      double millis = Bench.millis(() -> update(shape.texts().get(0)));
      update(change.after());
      return millis;
    }
    glance.rows = 0;
    long start = System.nanoTime();
    for (String text : shape.texts()) {
      store.query(question(text, 0), glance);
    }
    double millis = (System.nanoTime() - start) / 1e6;
    if (glance.rows != rows) {
      retire("GAVE " + glance.rows + " rows after " + rows + " the first time");
    }
    return millis / shape.texts().size();
  }

  private KeptAnswer checkedUpdate(QueryShape.Change change) throws IOException {
    KeptAnswer found = answer(change.check(), 0);
    update(change.before());
    KeptAnswer prepared = answer(change.check(), 0);
    update(shape.texts().get(0));
    KeptAnswer changed = answer(change.check(), 0);
    update(change.after());
    Bench.check(
        prepared.difference(changed, shape.agreement()).isPresent(), "the update changed nothing");
    Bench.check(
        found.difference(answer(change.check(), 0), shape.agreement()).isEmpty(),
        "the update was not undone");
    return changed;
  }

  private KeptAnswer answer(String text, int seconds) throws IOException {
    KeptAnswer answer = new KeptAnswer();
    store.query(question(text, seconds), answer);
    return answer;
  }

  private Contender.Question question(String text, int seconds) {
    return new Contender.Question(form, unique(text), shape.inferred(), seconds);
  }

  private void update(String text) throws IOException {
    if (!text.isEmpty()) {
      store.update(unique(text));
    }
  }

  private static String unique(String text) {
    return text + "\n#" + SERIAL.incrementAndGet() + "\n";
  }
}
