package io.dredge.server.output;

import java.util.List;

/** A format that a client can ask for. */
public interface Format {
  /** Its media types, the proper one first. */
  List<String> mediaTypes();
}
