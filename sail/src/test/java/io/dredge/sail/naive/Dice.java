package io.dredge.sail.naive;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random choices among pieces of text. */
record Dice(Random random) {
  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  <T> T one(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** One of the words. Repeating a word makes it likelier. */
  String word(String words) {
    return one(Arrays.asList(words.split(" ")));
  }

  /** An index, with chances in proportion to the weights. */
  int weighted(int... weights) {
    int index = 0;
    for (int left = below(Arrays.stream(weights).sum()); left >= weights[index]; index++) {
      left -= weights[index];
    }
    return index;
  }

  String maybe(int chance, String text) {
    return percent(chance) ? text : "";
  }

  String several(int least, int most, String separator, Supplier<String> piece) {
    return Stream.generate(piece)
        .limit(least + below(most - least + 1))
        .collect(Collectors.joining(separator));
  }
}
