package io.dredge.sail.storage;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.CancelledException;
import io.dredge.sail.OpenMode;
import io.dredge.sail.Settings;
import io.dredge.sail.theory.UserRules;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Cancelled;
import java.io.File;
import java.io.OutputStream;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where a SAIL's state comes from and goes to, from one opening to the next. The SAIL sees to it
 * that only one thread at a time amends, opens or closes it.
 */
public final class Persistence {
  private final OpenMode mode;
  private volatile Amendment amendment = Amendment.NONE;
  private volatile @Nullable Storage storage;
  private volatile @Nullable ReadOnlyStorage readOnly;

  public Persistence(OpenMode mode) {
    this.mode = requireNonNull(mode);
  }

  public OpenMode mode() {
    return mode;
  }

  /** Changes the settings of the next opening. */
  public void amendSettings(UnaryOperator<Settings> change) {
    amendment = amendment.withSettings(change);
  }

  /** Runs an opening with changed rules. If it fails, the change is forgotten. */
  public void withRules(Function<String, UserRules> change, Runnable opening) {
    Amendment before = amendment;
    amendment = before.withRules(change);
    try {
      opening.run();
    } catch (RuntimeException | Error e) {
      amendment = before;
      throw e;
    }
  }

  /**
   * Fills an empty database.
   *
   * @param directory null for a store in memory
   * @param announced whether a listener is to hear of a change of stored settings
   */
  public void open(@Nullable File directory, boolean announced, Database empty) {
    try {
      if (directory == null) {
        Transaction first = empty.begin();
        first.settings(amendment.settings().apply(Settings.DEFAULT));
        first.commitAs(0);
      } else if (mode == OpenMode.READ_WRITE) {
        storage = Storage.open(directory.toPath(), amendment, announced, empty);
        amendment = Amendment.NONE;
      } else {
        Amendment forThisRun = mode == OpenMode.READ_ONLY ? amendment : null;
        readOnly = ReadOnlyStorage.open(directory.toPath(), forThisRun, empty);
      }
    } catch (Cancelled e) {
      throw new CancelledException(e.reason());
    }
  }

  /** The settings in force, or the stored ones if there is no reasoning. */
  public Settings settings(Database open) {
    return mode == OpenMode.ASSERTED_ONLY
        ? requireNonNull(readOnly).storedSettings()
        : open.state().settings();
  }

  /** The same for the user's rules. */
  public String rules(Database open) {
    return mode == OpenMode.ASSERTED_ONLY
        ? requireNonNull(readOnly).storedRules()
        : open.state().theory().userRules().text();
  }

  public void backup(Database open, OutputStream out) {
    ReadOnlyStorage stored = readOnly;
    if (stored == null) {
      Storage.backup(open, out);
    } else {
      stored.backup(open, out);
    }
  }

  public void close() {
    Storage open = storage;
    storage = null;
    if (open != null) {
      open.close();
    }
  }
}
