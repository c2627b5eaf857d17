package io.dredge.benchmarks.data;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterators;
import com.google.common.collect.ListMultimap;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * The queries of BSBM's mixes, from the templates in its generator's jar, with seeded parameters.
 * The type and features of a query are those of one product, so that few answers are empty.
 */
public final class BsbmTemplates {
  private static final Pattern PARAMETER = Pattern.compile("%(\\w+)%");
  private static final List<String> COUNTRIES =
      List.of("US", "GB", "JP", "CN", "DE", "FR", "ES", "RU", "KR", "AT");

  /** A limit after these orders would let right answers differ, so their ties are broken. */
  private static final Map<String, String> TIE_BREAKERS =
      Map.of("DESC(?reviewDate)", " ?review", "desc(?offerCount)", " ?product");

  private final List<String> products = new ArrayList<>();
  private final List<String> producers = new ArrayList<>();
  private final List<String> offers = new ArrayList<>();
  private final List<String> reviews = new ArrayList<>();
  private final ListMultimap<String, String> features = ArrayListMultimap.create();

  /** A product's types, from the leaf to the root. */
  private final ListMultimap<String, String> types = ArrayListMultimap.create();

  public BsbmTemplates(Bsbm data) throws IOException {
    try (Stream<String> lines = Files.lines(data.file())) {
      lines.forEach(this::note);
    }
  }

  /**
   * Each query of a mix, by name, with several choices of its parameters.
   *
   * @param mix {@code explore} or {@code bi}
   */
  public Map<String, List<String>> queries(String mix, int choices) throws IOException {
    Map<String, List<String>> queries = new LinkedHashMap<>();
    String[] numbers = resource(mix, "querymix").strip().split("\\s+", -1);
    for (int number :
        Stream.of(numbers).mapToInt(Integer::parseInt).sorted().distinct().toArray()) {
      String template = resource(mix, "query" + number);
      for (Map.Entry<String, String> tie : TIE_BREAKERS.entrySet()) {
        template = template.replace(tie.getKey(), tie.getKey() + tie.getValue());
      }
      Properties kinds = new Properties();
      kinds.load(new StringReader(resource(mix, "query" + number + "desc")));
      Random random = new Random((mix + number).hashCode());
      List<String> texts = new ArrayList<>();
      for (int choice = 0; choice < choices; choice++) {
        texts.add(fill(template, kinds, choice, random));
      }
      queries.put(mix + "-" + number, texts);
    }
    return queries;
  }

  private String fill(String template, Properties kinds, int choice, Random random) {
    String product = any(products, random);
    List<String> ownTypes = types.get(product);
    List<String> ownFeatures = new ArrayList<>(features.get(product));
    Collections.shuffle(ownFeatures, random);
    Iterator<String> nextFeature = Iterators.cycle(ownFeatures);
    LocalDate month = LocalDate.of(2007, 10, 1).plusMonths(random.nextInt(6));
    Function<String, String> draw =
        name ->
            switch (kinds.getProperty(name).strip()) {
              case "ProductURI" -> product;
              case "ProducerURI" -> any(producers, random);
              case "OfferURI" -> any(offers, random);
              case "ReviewURI" -> any(reviews, random);
              case "ProductFeatureURI" -> nextFeature.next();
              case "ProductTypeURI" -> ownTypes.get(0);
              // Each level of the hierarchy is as likely as another, with the root or without.
              case "ProductTypeRangeURI_0_0_lvleq" -> ownTypes.get(choice % ownTypes.size());
              case "ProductTypeRangeURI_1_0_lvleq" -> ownTypes.get(choice % (ownTypes.size() - 1));
              case "ProductPropertyNumericValue" -> String.valueOf(1 + random.nextInt(500));
              case "CountryURI" ->
                  "<http://downlode.org/rdf/iso-3166/countries#" + any(COUNTRIES, random) + ">";
              case "CurrentDate" -> "\"2008-06-20T00:00:00\"^^<" + XSD.DATETIME + ">";
              case "ConsecutiveMonth_0" -> month.toString();
              case "ConsecutiveMonth_1" -> month.plusMonths(1).toString();
              case "ConsecutiveMonth_2" -> month.plusMonths(2).toString();
              default -> throw new IllegalStateException("Unknown kind of parameter: " + name);
            };
    Map<String, String> drawn = new HashMap<>();
    return PARAMETER.matcher(template).replaceAll(at -> drawn.computeIfAbsent(at.group(1), draw));
  }

  /** Reads a line of the generator's N-Triples, which takes a fifth of the time of parsing it. */
  private void note(String line) {
    int first = line.indexOf(' ');
    int second = line.indexOf(' ', first + 1);
    boolean isType = line.startsWith("#type>", second - 6);
    if (!isType && !line.startsWith("/productFeature>", second - 16)) {
      return;
    }
    String subject = line.substring(0, first);
    String object = line.substring(second + 1, line.lastIndexOf('>') + 1);
    if (!isType) {
      features.put(subject, object);
    } else if (object.contains("/instances/ProductType")) {
      types.put(subject, object);
    } else if (object.endsWith("/Product>")) {
      products.add(subject);
    } else if (object.endsWith("/Producer>")) {
      producers.add(subject);
    } else if (object.endsWith("/Offer>")) {
      offers.add(subject);
    } else if (object.endsWith("#Review>")) {
      reviews.add(subject);
    }
  }

  private static String any(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String resource(String mix, String name) throws IOException {
    return Resources.toString(
        Resources.getResource("queries/" + mix + "/" + name + ".txt"), StandardCharsets.UTF_8);
  }
}
