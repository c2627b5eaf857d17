package io.dredge.server.http;

import io.dredge.server.fault.Refusal;
import io.dredge.server.output.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses a format by an Accept header, as in RFC 9110, section 12.5.1. */
public final class Negotiation {
  /** A format, and the one of its media types that the client asked for. */
  public record Choice<F extends Format>(F format, String mediaType) {}

  private record Range(String type, double quality, int position) {
    /** 2 for the very type, 1 and 0 for the wildcards, -1 for no match. */
    int precision(String mediaType) {
      if (type.equals(mediaType)) {
        return 2;
      } else if (type.equals("*/*") || type.equals("*")) {
        return 0;
      }
      return type.endsWith("/*") && mediaType.startsWith(type.replace("*", "")) ? 1 : -1;
    }
  }

  private static final Pattern QUALITY = Pattern.compile("q=(\\d\\.?\\d*|\\.\\d+)");

  private Negotiation() {}

  /** Ties go to the more precise range, then to the earlier range, then to the earlier offer. */
  static <F extends Format> Choice<F> choose(String accept, List<F> offers) {
    List<Range> ranges = ranges(accept.isBlank() ? "*/*" : accept);
    Choice<F> best = null;
    double[] bestRank = {};
    for (F offer : offers) {
      for (String type : offer.mediaTypes()) {
        Range range = closest(ranges, type);
        // A wildcard stands only for a format's proper type.
        boolean named = range != null && range.precision(type) == 2;
        if (range != null
            && range.quality() > 0
            && (named || offer.mediaTypes().indexOf(type) == 0)) {
          double[] rank = {range.quality(), range.precision(type), -range.position()};
          if (Arrays.compare(rank, bestRank) > 0) {
            best = new Choice<>(offer, type);
            bestRank = rank;
          }
        }
      }
    }
    if (best == null) {
      throw Refusal.Kind.NOT_ACCEPTABLE.because(
          "No type in Accept fits this result. Choose one of: "
              + offers.stream()
                  .map(offer -> offer.mediaTypes().get(0))
                  .collect(Collectors.joining(", ")));
    }
    return best;
  }

  private static @Nullable Range closest(List<Range> ranges, String type) {
    Range closest = null;
    for (Range range : ranges) {
      if (range.precision(type) > (closest == null ? -1 : closest.precision(type))) {
        closest = range;
      }
    }
    return closest;
  }

  private static List<Range> ranges(String accept) {
    List<Range> ranges = new ArrayList<>();
    for (String part : accept.toLowerCase(Locale.ROOT).split(",", -1)) {
      String[] fields = part.split(";", -1);
      double quality = 1;
      for (int i = 1; i < fields.length; i++) {
        if (QUALITY.matcher(fields[i].strip()).matches()) {
          quality = Double.parseDouble(fields[i].strip().substring(2));
        }
      }
      ranges.add(new Range(fields[0].strip(), quality, ranges.size()));
    }
    return ranges;
  }
}
