package io.dredge.sail;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.activity.Activities;
import io.dredge.sail.connection.Connection;
import io.dredge.sail.explain.Explainer;
import io.dredge.sail.state.Report;
import io.dredge.sail.state.State;
import io.dredge.sail.storage.Persistence;
import io.dredge.sail.storage.Storage;
import io.dredge.sail.theory.UserRules;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Limits;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import io.dredge.store.control.Tuning;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolverClient;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.SailChangedListener;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.helpers.AbstractNotifyingSail;
import org.eclipse.rdf4j.sail.helpers.DefaultSailChangedEvent;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * An RDF store whose inferences follow every change to its data, its ontology and its rules.
 *
 * <pre>{@code
 * Repository repository = new DredgeRepository(new DredgeSail());
 * }</pre>
 *
 * <p>Readers see whole commits and never wait. Writers take turns, and a transaction reads its own
 * writes with their inferences. The methods of this class are safe for any thread, and initialise
 * the SAIL if need be.
 */
public final class DredgeSail extends AbstractNotifyingSail
    implements FederatedServiceResolverClient {
  private final Tuning tuning;
  private final Persistence persistence;
  private final Limits limits = new Limits();
  private final Activities activities = new Activities();
  private final List<Consumer<Change>> listeners = new CopyOnWriteArrayList<>();
  private final Set<SailChangedListener> changedListeners = new CopyOnWriteArraySet<>();
  private volatile FederatedServiceResolver services =
      url -> {
        throw new QueryEvaluationException(
            "SERVICE is not allowed: <" + url + "> was not contacted");
      };

  private volatile @Nullable Database database;
  private volatile boolean wasOpened;

  /** A store in memory, with {@link Settings#DEFAULT}. */
  public DredgeSail() {
    this(Tuning.DEFAULT);
  }

  DredgeSail(Tuning tuning) {
    this(tuning, OpenMode.READ_WRITE);
  }

  private DredgeSail(Tuning tuning, OpenMode mode) {
    persistence = new Persistence(mode);
    this.tuning = tuning;
    setSupportedIsolationLevels(
        IsolationLevels.SNAPSHOT_READ, IsolationLevels.SNAPSHOT, IsolationLevels.SERIALIZABLE);
    setDefaultIsolationLevel(IsolationLevels.SNAPSHOT_READ);
  }

  /**
   * A durable store in this directory, which is made if need be. A commit is synced to the disk
   * before it returns. Initialisation throws {@link SailException} if the directory is damaged, is
   * in use, has a newer format or holds something else.
   */
  public DredgeSail(File dataDir) {
    this();
    setDataDir(requireNonNull(dataDir));
  }

  /** The same as {@link #DredgeSail(File)}. */
  public DredgeSail(Path dataDir) {
    this(dataDir.toFile());
  }

  /** A stored repository that is opened in this mode. */
  public DredgeSail(Path dataDir, OpenMode mode) {
    this(Tuning.DEFAULT, mode);
    setDataDir(dataDir.toFile());
  }

  /**
   * Makes a durable store from what {@link #backup} wrote. It leaves the stream open.
   *
   * @param dataDir a directory that is new or empty
   * @throws SailException if it is not, or if the backup is damaged; no store is then made
   */
  public static void restore(InputStream backup, Path dataDir) {
    Storage.restore(backup, dataDir);
  }

  /**
   * Writes the statements, namespaces, rules, settings and number of the last commit, and leaves
   * the stream open. Readers and writers go on meanwhile.
   *
   * @throws SailException if the stream fails
   */
  public void backup(OutputStream out) {
    persistence.backup(database(), out);
  }

  /** The settings in force. A durable store keeps its own from one run to the next. */
  public Settings getSettings() {
    return persistence.settings(database());
  }

  /**
   * Changes the settings in one commit, if they differ. Before initialisation, sets what a new
   * store starts with, and what a stored one is changed to as it opens, without reasoning under its
   * old settings.
   */
  public void setSettings(Settings settings) {
    requireNonNull(settings);
    updateSettings(old -> settings);
  }

  /** As {@link #setSettings}, for new settings that depend on those in force or in store. */
  public void updateSettings(UnaryOperator<Settings> change) {
    requireNonNull(change);
    if (!beforeInitialisation(() -> persistence.amendSettings(change))) {
      commit(connection -> connection.setSettings(change.apply(getSettings())));
    }
  }

  /** Runs an action while no other thread can initialise the SAIL, unless one already has. */
  private boolean beforeInitialisation(Runnable action) {
    if (isInitialized()) {
      return false;
    }
    initializationLock.writeLock().lock();
    try {
      boolean before = !isInitialized();
      if (before) {
        action.run();
      }
      return before;
    } finally {
      initializationLock.writeLock().unlock();
    }
  }

  /**
   * Limits the facts that rules may derive, hidden ones included, so that a program that never ends
   * fails with a {@link RuleException}. The default is one for each 160 bytes of the largest heap.
   */
  public void setMaxInferredFacts(long most) {
    limits.inferredFacts(most);
  }

  /**
   * Limits how long a transaction waits for the writer's turn before {@link BusyException}. The
   * default is five minutes.
   */
  public void setWriterTimeout(Duration longest) {
    limits.writerTimeout(longest);
  }

  /**
   * Limits how many transactions wait for the writer's turn before {@link BusyException}. By
   * default any number may.
   */
  public void setMaxWaitingWriters(int most) {
    limits.waitingWriters(most);
  }

  /**
   * Limits how long one transaction may reason in all. Past that it is rolled back with a {@link
   * CancelledException} that names its busiest rules. The default, zero, is no limit. Opening a
   * stored repository is never limited.
   */
  public void setReasoningTimeout(Duration longest) {
    limits.reasoningTimeout(longest);
  }

  /** The open transactions, queries and proofs, the oldest first. Each can be cancelled. */
  public List<Activity> activity() {
    return activities.list();
  }

  /** Allows SPARQL's {@code SERVICE}, which is refused until this is called. */
  @Override
  public void setFederatedServiceResolver(FederatedServiceResolver resolver) {
    services = requireNonNull(resolver);
  }

  @Override
  public FederatedServiceResolver getFederatedServiceResolver() {
    return services;
  }

  /** The counts, settings and warnings of the last commit, and what it cost. */
  public Status status() {
    return new Report(database().state());
  }

  /** The contradictions as of the last commit. */
  public List<Inconsistency> inconsistencies() {
    return database().state().findings().inconsistencies();
  }

  /** The user's rules, in the rule language. */
  public String rules() {
    return persistence.rules(database());
  }

  /**
   * The rules made from the ontology, in the rule language, each with a comment that names its
   * axioms.
   */
  public String generatedRules() {
    State state = database().state();
    return state.theory().generatedText(state.namespaces());
  }

  /**
   * Adds rules in one commit.
   *
   * @throws RuleException if they are refused, which leaves the old rules in force
   */
  public void addRules(String rules) {
    changeRules(
        rules, (stored, given) -> UserRules.parse(stored).plus(given), DredgeConnection::addRules);
  }

  /** Removes rules in one commit. A rule that is not in force is passed over. */
  public void removeRules(String rules) {
    changeRules(
        rules,
        (stored, given) -> UserRules.parse(stored).minus(given),
        DredgeConnection::removeRules);
  }

  /**
   * Replaces all of the user's rules in one commit. Like {@link #addRules} and {@link
   * #removeRules}, it opens a stored repository that has not been initialised straight with the new
   * rules, so that it can mend one that does not open.
   */
  public void replaceRules(String rules) {
    changeRules(rules, (stored, given) -> given, DredgeConnection::replaceRules);
  }

  private void changeRules(
      String text,
      BiFunction<String, UserRules, UserRules> onOpening,
      BiConsumer<DredgeConnection, String> onConnection) {
    boolean direct =
        getDataDir() != null && persistence.mode() != OpenMode.ASSERTED_ONLY && !isListenedTo();
    if (!direct || !beforeInitialisation(() -> openWith(UserRules.parse(text), onOpening))) {
      commit(connection -> onConnection.accept(connection, text));
    }
  }

  private void openWith(UserRules given, BiFunction<String, UserRules, UserRules> change) {
    persistence.withRules(stored -> change.apply(stored, given), this::init);
  }

  /**
   * A short proof of a triple, or nothing if it does not hold. It reads the last commit, and waits
   * for no writer.
   */
  public Optional<Proof> explain(Value subject, Value predicate, Value object) {
    return explain(subject, predicate, object, 1).stream().findFirst();
  }

  /** Up to {@code most} proofs of a triple, which differ in their last step. */
  public List<Proof> explain(Value subject, Value predicate, Value object, int most) {
    if (most < 1) {
      throw new IllegalArgumentException("Ask for at least one proof, not " + most);
    }
    Triple goal = new Triple(subject, predicate, object);
    State state = database().pinned();
    try (Activities.Running proof = activities.start("proof", goal::toString);
        Cancellation.Scope scope = proof.cancellation().enterInterruptibly()) {
      return Explainer.explain(state, goal, most);
    } catch (Cancelled e) {
      throw new CancelledException(e.reason());
    } finally {
      state.snapshot().unpin();
    }
  }

  /** What a SPARQL Update would change. Nothing is committed. */
  public Change preview(String sparqlUpdate) {
    try (SailRepositoryConnection connection = new DredgeRepository(this).getConnection()) {
      connection.begin(IsolationLevels.SERIALIZABLE);
      try {
        connection.prepareUpdate(sparqlUpdate).execute();
        return ((DredgeConnection) connection.getSailConnection()).preview();
      } finally {
        connection.rollback();
      }
    }
  }

  /**
   * Tells the listener of each later commit, in order. It runs on the committing thread while other
   * writers wait, so it should hand the change on and must not write. Whatever it throws is logged.
   */
  public void addCommitListener(Consumer<Change> listener) {
    listeners.add(requireNonNull(listener));
  }

  /** Stops telling the listener. */
  public void removeCommitListener(Consumer<Change> listener) {
    listeners.remove(listener);
  }

  @Override
  public void addSailChangedListener(SailChangedListener listener) {
    super.addSailChangedListener(listener);
    changedListeners.add(listener);
  }

  @Override
  public void removeSailChangedListener(SailChangedListener listener) {
    super.removeSailChangedListener(listener);
    changedListeners.remove(listener);
  }

  @Override
  public DredgeConnection getConnection() {
    return (DredgeConnection) super.getConnection();
  }

  @Override
  public boolean isWritable() {
    return persistence.mode() == OpenMode.READ_WRITE;
  }

  @Override
  public ValueFactory getValueFactory() {
    return SimpleValueFactory.getInstance();
  }

  @Override
  protected void initializeInternal() {
    Database opened = new Database(tuning, limits, this::announce);
    persistence.open(getDataDir(), isListenedTo(), opened);
    database = opened;
    wasOpened = true;
  }

  /** A listener is told what a change does to the stored state, which must open first for that. */
  private boolean isListenedTo() {
    return isWritable() && !(listeners.isEmpty() && changedListeners.isEmpty());
  }

  @Override
  protected void shutDownInternal() {
    database = null;
    persistence.close();
  }

  @Override
  protected NotifyingSailConnection getConnectionInternal() {
    return new Connection(this, database(), activities, () -> services);
  }

  Database database() {
    if (database == null && !wasOpened) {
      init();
    }
    Database open = database;
    if (open == null) {
      throw new SailException("The store has been shut down. Call init() to open it again.");
    }
    return open;
  }

  private void commit(Consumer<DredgeConnection> change) {
    try (DredgeConnection connection = getConnection()) {
      connection.begin();
      try {
        change.accept(connection);
        connection.commit();
      } finally {
        if (connection.isActive()) {
          connection.rollback();
        }
      }
    }
  }

  private void announce(Change change, boolean added, boolean removed) {
    listeners.forEach(listener -> tell(() -> listener.accept(change)));
    DefaultSailChangedEvent event = new DefaultSailChangedEvent(this);
    event.setStatementsAdded(added);
    event.setStatementsRemoved(removed);
    changedListeners.forEach(listener -> tell(() -> listener.sailChanged(event)));
  }

  /** The commit stands, so its caller must not see a failure. */
  private static void tell(Runnable listener) {
    try {
      listener.run();
    } catch (Throwable e) {
      LoggerFactory.getLogger(DredgeSail.class).warn("A commit listener failed", e);
    }
  }
}
