package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.owl.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs from the literature, against the counts that another engine gives. */
class PublishedProgramsTest {
  private static List<Statement> lubm;

  @ParameterizedTest
  @CsvSource({"LUBM_L, 37388", "LUBM_U, 64700", "LUBM_LE, 151108", "LUBM_L-C, 49673"})
  void aLubmProgramInfersTheReferenceNumberOfTriples(String program, long inferred)
      throws IOException {

    try (Session session = withProgram(program).add(lubm())) {
      assertThat(session.sail.status().explicit()).isEqualTo(100_573);
      assertThat(session.sail.status().inferred()).isEqualTo(inferred);
    }
  }

  /**
   * The corpus gives 49,571, which leaves out what the two rules with several heads derive. With
   * those rules split, gringo agrees with the count above.
   */
  @Test
  void lubmLcHasTheCorpusCountApartFromItsRulesWithSeveralHeads() throws IOException {
    try (Session session = withProgram("LUBM_L-C").add(lubm())) {
      int ofSeveralHeads =
          session
              .select(
                  "PREFIX e: <http://example#> SELECT * { VALUES ?p { e:q12xc e:q12au e:q12ay e:q13xc e:q13au } ?s ?p ?o }")
              .size();
      assertThat(session.sail.status().inferred() - ofSeveralHeads).isEqualTo(49_571);
    }
  }

  @ParameterizedTest
  @CsvSource({"Claros_LE, 2223", "DBpedia_L, 7258"})
  void aLargeProgramIsAccepted(String program, int rules) throws IOException {
    try (Session session = withProgram(program)) {
      assertThat(session.sail.status().rules()).isEqualTo(rules);
    }
  }

  private static List<Statement> lubm() throws IOException {
    lubm = lubm == null ? Corpus.read(Corpus.path("lubm/lubm1")) : lubm;
    return lubm;
  }

  private static Session withProgram(String program) throws IOException {
    String rules = Files.readString(Corpus.path("rules/" + program + ".dlog"));
    Session session = new Session(Settings.DEFAULT.withRuleset(Ruleset.NONE));
    session.sail.addRules(rules);
    return session;
  }
}
