package io.dredge.server.input;

/**
 * How documents are read.
 *
 * @param lenient whether malformed IRIs and XML names are let through, and reported
 * @param keepBlankNodeIds whether a blank node's label names a node of the store, not a new one
 * @param maxUnpacked the limit on what an archive unpacks to
 */
public record ReadOptions(
    boolean lenient, boolean keepBlankNodeIds, int maxNesting, Size maxUnpacked) {
  public static final int DEFAULT_NESTING = 500;
}
