package io.dredge.server;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Work that does not end in any test's time, and needs little memory. */
public final class Endless {
  /** A query's pattern, over a few dozen triples. */
  public static final String PATTERN =
      "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r"
          + " FILTER(CONCAT(STR(?c), STR(?f), STR(?i), STR(?l), STR(?o), STR(?r)) = '') }";

  /** A cross product over {@link #numbers}, which costs nothing without them. */
  public static final String RULE =
      "<urn:never>[?a] :- <urn:n>[?s, ?a], <urn:n>[?t, ?b], <urn:n>[?u, ?c], <urn:n>[?v, ?d],"
          + " <urn:n>[?w, ?e], <urn:n>[?x, ?f], FILTER(?a + ?b + ?c + ?d + ?e + ?f < 0) .";

  private Endless() {}

  /** So many triples, as Turtle. */
  public static String numbers(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "<urn:s" + i + "> <urn:n> " + i + " .\n")
        .collect(Collectors.joining());
  }
}
