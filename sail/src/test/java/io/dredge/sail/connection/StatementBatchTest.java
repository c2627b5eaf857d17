package io.dredge.sail.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Limits;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Tuning;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntList;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.junit.jupiter.api.Test;

class StatementBatchTest {
  private final Transaction transaction =
      new Database(Tuning.DEFAULT, new Limits(), (change, added, removed) -> {}).begin();

  @Test
  void runsThatAreEncodedAheadTakeEffectInTheirTurn() {
    StatementBatch adding = encoded(true, "one");
    StatementBatch removing = encoded(false, "two");
    StatementBatch addingMore = encoded(true, "two");
    assertThat(transaction.read().explicit()).isZero();
    adding.andThen(addingMore).andThen(removing).accept(transaction);
    assertThat(transaction.read().explicit()).isOne();
  }

  @Test
  void aBadTermIsRefusedInItsTurn() {
    StatementBatch run = encoded(true, "half " + (char) 0xD800);
    assertThatThrownBy(() -> run.accept(transaction)).hasMessageContaining("surrogate");
  }

  @Test
  void aRunThatIsEncodedAheadDoesNotDecideHowALanguageTagIsSpelled() {
    StatementBatch later = encoded(true, Values.literal("colour", "en-gb"));
    int id = transaction.dictionary().intern(Values.literal("colour", "en-GB"));
    later.accept(transaction);
    assertThat(((Literal) transaction.dictionary().value(id)).getLanguage()).contains("en-GB");
  }

  @Test
  void aParsersLabelThatFindsAnOldNodeNeverReachesTheDictionary() {
    parsed("old").accept(transaction);
    transaction.clear(IntList.of(Ids.NONE));
    parsed("new").accept(transaction);

    assertThat(transaction.read().explicit()).isOne();
    assertThat(transaction.dictionary().find(Values.bnode("new"))).isEqualTo(Ids.NONE);
  }

  private StatementBatch parsed(String label) {
    StatementBatch run = new StatementBatch(true);
    run.appendParsed(Values.bnode(label), RDFS.LABEL, RDFS.CLASS, null, true);
    run.encode(transaction.dictionary());
    return run;
  }

  private StatementBatch encoded(boolean adding, String label) {
    return encoded(adding, Values.literal(label));
  }

  private StatementBatch encoded(boolean adding, Literal label) {
    StatementBatch run = new StatementBatch(adding);
    run.append(RDFS.CLASS, RDFS.LABEL, label, null);
    run.encode(transaction.dictionary());
    return run;
  }
}
