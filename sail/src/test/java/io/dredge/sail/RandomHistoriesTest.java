package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.google.common.base.Throwables;
import com.google.common.collect.Sets;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.dredge.store.control.Tuning;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * After any history, a store accepts what a fresh load accepts, and holds what that holds. The
 * store runs under shrunken thresholds, and the fresh load under the usual ones.
 */
class RandomHistoriesTest {
  private static final long FIRST = Long.getLong("dredge.seed", 0);
  private static final long HISTORIES =
      Long.getLong("dredge.histories", Boolean.getBoolean("dredge.long") ? 100_000 : 100);
  private static final int STEPS = 8;

  /** Far more than these names allow, so that only an endless recursion meets it. */
  private static final int MOST_INFERRED = 3000;

  private static final List<String> REFUSED = List.of("refused");

  private record Contents(Set<String> statements, List<String> rules, Settings settings) {}

  @TempDir Path directories;

  private final List<String> log = new ArrayList<>();
  private final Map<String, Integer> seen = new TreeMap<>();
  private Random random;
  private RandomTheories source;
  private Tuning tuning;
  private Path directory;
  private DredgeSail sail;
  private Contents contents;
  private List<String> expected;

  @Test
  void acceptanceAndContentsEqualThoseOfAFreshLoad() throws IOException {
    List<AssertionError> failures = new ArrayList<>();
    for (long seed = FIRST; seed < FIRST + HISTORIES && failures.size() < 3; seed++) {
      log.clear();
      try {
        walk(seed);
      } catch (AssertionError | RuntimeException e) {
        failures.add(
            new AssertionError("Seed " + seed + ":\n" + String.join("\n", log) + "\n" + e, e));
      }
    }
    System.out.println(HISTORIES + " histories from seed " + FIRST + ": " + seen);
    assertAll(
        failures.stream()
            .map(
                failure ->
                    () -> {
                      throw failure;
                    }));
    assertThat(seen).containsKeys("accepted", "refused", "rolled back", "restarted");
  }

  private void walk(long seed) throws IOException {
    random = new Random(new SplittableRandom(seed).nextLong());
    source = new RandomTheories(random);
    tuning = Tuning.shrunk(random);
    directory = random.nextInt(4) == 0 ? directories.resolve("history-" + seed) : null;
    contents = new Contents(Set.of(), List.of(), source.settings());
    log.add(contents.settings().toString());
    sail = open();
    try {
      sail.setSettings(contents.settings());
      expected = freshLoad(contents);
      for (int step = 0; step < STEPS; step++) {
        step(step == 0);
        if (directory != null && random.nextInt(3) == 0) {
          note("restarted");
          sail.shutDown();
          sail = open();
        }
        assertThat(observe(sail)).containsExactlyElementsOf(expected);
      }
    } finally {
      sail.shutDown();
      if (directory != null) {
        MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    }
  }

  private DredgeSail open() {
    DredgeSail opened = new DredgeSail(tuning);
    opened.setMaxInferredFacts(MOST_INFERRED);
    if (directory != null) {
      opened.setDataDir(directory.toFile());
    }
    opened.init();
    return opened;
  }

  private void step(boolean first) {
    Contents next = changed(first);
    boolean commits = random.nextInt(8) > 0;
    Set<Triple> before = triples();
    List<Change> heard = new ArrayList<>();
    Consumer<Change> listener = heard::add;
    sail.addCommitListener(listener);
    boolean accepted = apply(sail, contents, next, commits);
    sail.removeCommitListener(listener);
    List<String> fresh = freshLoad(next);
    note(!accepted ? "refused" : commits ? "accepted" : "rolled back");
    assertThat(accepted).as("accepted").isEqualTo(!fresh.equals(REFUSED));
    Set<Triple> after = triples();
    assertThat(heard.stream().flatMap(change -> change.added().stream()).map(Change.Entry::triple))
        .containsExactlyInAnyOrderElementsOf(Sets.difference(after, before));
    assertThat(
            heard.stream().flatMap(change -> change.removed().stream()).map(Change.Entry::triple))
        .containsExactlyInAnyOrderElementsOf(Sets.difference(before, after));
    if (accepted && commits) {
      contents = next;
      expected = fresh;
    }
  }

  private Set<Triple> triples() {
    try (DredgeConnection connection = sail.getConnection();
        var found = connection.getStatements(null, null, null, true)) {
      return found.stream()
          .map(each -> new Triple(each.getSubject(), each.getPredicate(), each.getObject()))
          .collect(Collectors.toSet());
    }
  }

  private Contents changed(boolean first) {
    Set<String> statements = new LinkedHashSet<>(contents.statements());
    int goingIn20 = random.nextInt(20) == 0 ? 20 : random.nextInt(3) * 2;
    statements.removeIf(statement -> random.nextInt(20) < goingIn20);
    for (int i = first ? 4 + random.nextInt(12) : random.nextInt(4); i > 0; i--) {
      statements.add(source.statement());
    }
    Set<String> rules = new LinkedHashSet<>(contents.rules());
    if (random.nextBoolean()) {
      rules.removeIf(rule -> random.nextInt(6) == 0);
      for (int i = random.nextInt(3); i > 0; i--) {
        rules.add(source.rule());
      }
    }
    Settings settings = random.nextInt(25) == 0 ? source.settings() : contents.settings();
    return new Contents(statements, List.copyOf(rules), settings);
  }

  /** Returns whether the change was accepted, in one transaction that is committed if asked. */
  private boolean apply(DredgeSail to, Contents from, Contents next, boolean commits) {
    String removed = String.join(" ", Sets.difference(from.statements(), next.statements()));
    String added = String.join(" ", Sets.difference(next.statements(), from.statements()));
    if (to == sail) {
      log.add("- " + removed + "\n+ " + added + "\n  " + String.join("\n  ", next.rules()));
      log.add(next.settings().equals(from.settings()) ? "" : next.settings().toString());
    }
    try (SailRepositoryConnection connection = new SailRepository(to).getConnection()) {
      DredgeConnection dredge = (DredgeConnection) connection.getSailConnection();
      connection.begin();
      try {
        dredge.setSettings(next.settings());
        if (!next.rules().equals(from.rules())) {
          dredge.replaceRules(RandomTheories.PREFIXES + String.join("\n", next.rules()));
        }
        if (Collections.disjoint(from.statements(), next.statements())) {
          connection.clear();
        } else {
          parse(removed).forEach(each -> connection.remove(each, each.getContext()));
        }
        connection.add(parse(added));
        if (commits) {
          connection.commit();
        } else {
          dredge.preview();
        }
        return true;
      } catch (RuntimeException e) {
        if (Throwables.getRootCause(e) instanceof RuleException refusal) {
          log.add((to == sail ? "! " : "! fresh: ") + refusal.getMessage());
          return false;
        }
        throw e;
      } finally {
        if (connection.isActive()) {
          connection.rollback();
        }
      }
    }
  }

  /** It takes the statements and the rules in another order than the history did. */
  private List<String> freshLoad(Contents wanted) {
    List<String> statements = new ArrayList<>(wanted.statements());
    List<String> rules = new ArrayList<>(wanted.rules());
    Collections.shuffle(statements, random);
    Collections.shuffle(rules, random);
    DredgeSail fresh = new DredgeSail();
    fresh.setMaxInferredFacts(MOST_INFERRED);
    fresh.setSettings(wanted.settings());
    try {
      Contents empty = new Contents(Set.of(), List.of(), wanted.settings());
      Contents all = new Contents(new LinkedHashSet<>(statements), rules, wanted.settings());
      return apply(fresh, empty, all, true) ? observe(fresh) : REFUSED;
    } finally {
      fresh.shutDown();
    }
  }

  private static List<String> observe(DredgeSail store) {
    List<String> lines = new ArrayList<>();
    try (DredgeConnection connection = store.getConnection()) {
      for (boolean inferredToo : List.of(true, false)) {
        try (var found = connection.getStatements(null, null, null, inferredToo)) {
          found.forEachRemaining(each -> lines.add((inferredToo ? "holds " : "asserted ") + each));
        }
      }
    }
    Status status = store.status();
    lines.add(status.explicit() + " asserted, " + status.inferred() + " inferred");
    lines.add(status.rules() + " rules");
    status.warnings().forEach(warning -> lines.add("warning " + warning));
    store.inconsistencies().forEach(clash -> lines.add(clash.rule() + " " + clash.message()));
    Collections.sort(lines);
    return lines;
  }

  private static Model parse(String statements) {
    try {
      return Rio.parse(new StringReader(RandomTheories.PREFIXES + statements), RDFFormat.TRIG);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void note(String event) {
    log.add(event);
    seen.merge(event, 1, Integer::sum);
  }
}
