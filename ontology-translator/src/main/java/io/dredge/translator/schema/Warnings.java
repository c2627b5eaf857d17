package io.dredge.translator.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Collects warnings, and gives one sentence for each kind, with a count and examples. */
public final class Warnings {
  private static final int EXAMPLES = 3;

  private final Map<String, Map<Object, String>> cases = new TreeMap<>();

  /**
   * Notes one case of a problem.
   *
   * @param problem a sentence without its full stop, the same for all cases of the kind
   */
  public void add(String problem, String example) {
    add(problem, example, example);
  }

  /** As above, for cases that may read alike. Those with equal identities are one. */
  public void add(String problem, Object identity, String example) {
    cases.computeIfAbsent(problem, key -> new HashMap<>()).put(identity, example);
  }

  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    cases.forEach(
        (problem, examples) -> {
          int count = examples.size();
          String shown =
              examples.values().stream().sorted().limit(EXAMPLES).collect(Collectors.joining("; "));
          String tally = count == 1 ? "1 case" : count + " cases";
          sentences.add(problem + ". " + tally + (count > EXAMPLES ? ", such as " : ": ") + shown);
        });
    return sentences;
  }
}
