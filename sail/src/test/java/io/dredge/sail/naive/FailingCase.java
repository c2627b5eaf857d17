package io.dredge.sail.naive;

import com.google.common.collect.Lists;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.MalformedQueryException;

/** Makes the data and the request of a mismatch smaller, for as long as there still is one. */
final class FailingCase {
  private final Supplier<DredgeSail> sails;
  private Settings settings;
  private boolean infer;
  private List<Statement> quads;
  private List<String> words;

  FailingCase(
      Supplier<DredgeSail> sails,
      Settings settings,
      Set<Statement> quads,
      String request,
      boolean infer) {
    this.sails = sails;
    this.settings = settings;
    this.infer = infer;
    this.quads = List.copyOf(quads);
    words = List.of(request.strip().split(" +"));
  }

  /** Empty if the mismatch does not show in a new store. */
  Optional<String> shrunk() {
    if (difference(settings, quads, infer).isEmpty()) {
      return Optional.empty();
    }
    int before;
    do {
      before = quads.size() + words.size();
      dropQuads();
      dropWords();
    } while (quads.size() + words.size() < before);
    for (UnaryOperator<Settings> plainer :
        List.<UnaryOperator<Settings>>of(
            old -> old.withRuleset(Ruleset.NONE),
            old -> old.withDefaultGraph(DefaultGraph.UNION))) {
      if (difference(plainer.apply(settings), quads, infer).isPresent()) {
        settings = plainer.apply(settings);
      }
    }
    infer |= difference(settings, quads, true).isPresent();
    return difference(settings, quads, infer).map(this::describe);
  }

  String describe(String difference) {
    return settings
        + (infer ? "" : ", infer=false")
        + "\ndata "
        + quads.stream()
            .map(quad -> RandomQuads.text(quad, RandomQuads::text))
            .collect(Collectors.joining(" "))
        + "\n"
        + String.join(" ", words)
        + "\n"
        + difference;
  }

  private void dropQuads() {
    // Single quads of a large store would take minutes.
    for (int size = quads.size(); size > quads.size() / 64; size /= 2) {
      for (int from = 0; from < quads.size(); ) {
        List<Statement> fewer = without(quads, from, Math.min(from + size, quads.size()));
        if (difference(settings, fewer, infer).isPresent()) {
          quads = fewer;
        } else {
          from += size;
        }
      }
    }
  }

  /**
   * Tries each run of words with whole brackets, and each that leads into a bracket together with
   * that bracket's end. The parser refuses most.
   */
  private void dropWords() {
    try (SparqlTrial trial = new SparqlTrial(sails.get(), settings, new LinkedHashSet<>(quads))) {
      for (int from = 0; from < words.size(); ) {
        Optional<List<String>> shorter =
            cuts(from).stream()
                .filter(each -> difference(trial, each, infer).isPresent())
                .findFirst();
        if (shorter.isPresent()) {
          words = shorter.get();
        } else {
          from++;
        }
      }
    }
  }

  private List<List<String>> cuts(int from) {
    List<List<String>> cuts = new ArrayList<>();
    for (int at = from; at < words.size() && !closes(words.get(at)); at++) {
      int end = end(at);
      if (end > at) {
        cuts.add(without(without(words, end, end + 1), from, at + 1));
      }
      cuts.add(without(words, from, end + 1));
      at = end;
    }
    return Lists.reverse(cuts);
  }

  /** The word that closes the bracket which this one opens, or itself. */
  private int end(int start) {
    int depth = 0;
    for (int at = start; ; at++) {
      String word = words.get(at);
      depth += word.endsWith("(") || word.equals("{") ? 1 : closes(word) ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
  }

  private static boolean closes(String word) {
    return word.startsWith(")") || word.equals("}");
  }

  private static <T> List<T> without(List<T> all, int from, int to) {
    List<T> rest = new ArrayList<>(all);
    rest.subList(from, to).clear();
    return rest;
  }

  private Optional<String> difference(Settings other, List<Statement> data, boolean inferring) {
    try (SparqlTrial trial = new SparqlTrial(sails.get(), other, new LinkedHashSet<>(data))) {
      return difference(trial, words, inferring);
    }
  }

  private static Optional<String> difference(
      SparqlTrial trial, List<String> request, boolean inferring) {
    try {
      trial.commit();
      return trial.expect(String.join(" ", request), inferring).check().get();
    } catch (MalformedQueryException | Undecided e) {
      return Optional.empty();
    }
  }
}
