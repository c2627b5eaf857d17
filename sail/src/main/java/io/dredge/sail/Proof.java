package io.dredge.sail;

import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.model.Resource;

/** Why a triple holds. Dredge implements this interface, and may add methods to it. */
public interface Proof {
  /**
   * The steps, the goal first. A step's id is its position in this list, and no step depends on
   * itself.
   */
  List<Step> steps();

  /** Whether the proof was cut at the size limit, so that some derived steps have no premises. */
  boolean truncated();

  /** One triple of a proof, and its reason. */
  interface Step {
    /** The triple. */
    Triple triple();

    /** Whether it is asserted, which makes the step a leaf. */
    boolean asserted();

    /** The named graphs that assert it. */
    List<Resource> graphs();

    /** Whether the default graph asserts it. */
    boolean inDefaultGraph();

    /** The name of the W3C rule or the text of the user's rule; empty if the triple is asserted. */
    Optional<String> rule();

    /** The ids of the steps that it follows from, the ontology's axioms among them. */
    List<Integer> premises();

    /** The negations, built-ins and aggregates that held, with their values filled in. */
    List<String> conditions();
  }
}
