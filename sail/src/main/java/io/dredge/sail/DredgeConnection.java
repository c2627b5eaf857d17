package io.dredge.sail;

import org.eclipse.rdf4j.sail.NotifyingSailConnection;

/**
 * A connection to a {@link DredgeSail}. Rules and settings change inside a transaction, like
 * statements. Dredge implements this interface, and may add methods to it.
 */
public interface DredgeConnection extends NotifyingSailConnection {
  /**
   * Adds rules written in the rule language.
   *
   * @throws RuleException if they are refused, here or at the commit
   */
  void addRules(String rules);

  /** Removes the given rules. A rule that is not in force is passed over. */
  void removeRules(String rules);

  /** Replaces all of the user's rules. The empty string leaves none. */
  void replaceRules(String rules);

  /** Changes the settings. */
  void setSettings(Settings settings);

  /** What committing the open transaction would change. */
  Change preview();
}
