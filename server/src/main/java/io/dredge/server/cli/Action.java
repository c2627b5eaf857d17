package io.dredge.server.cli;

import java.io.IOException;

/** A command whose options have been filled in. */
interface Action {
  /** Gives the exit status. Bad input is thrown. */
  int run(Terminal terminal) throws IOException;
}
