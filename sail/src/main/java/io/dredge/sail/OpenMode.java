package io.dredge.sail;

/** What a {@link DredgeSail} does with its directory. */
public enum OpenMode {
  /** Makes the directory if need be, and stores each commit in it. */
  READ_WRITE,

  /**
   * Makes and changes no file, and refuses commits. Settings and rules that are given before
   * initialisation hold for this run alone.
   */
  READ_ONLY,

  /**
   * As {@link #READ_ONLY}, and does not reason at all, so it opens whatever the rules do. The
   * stored rules and settings can be read and backed up, but none are in force.
   */
  ASSERTED_ONLY
}
