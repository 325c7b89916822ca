import { Logic } from "../logic/logic.js";
import { Prover } from "../prover/prover.js";
import { checkConditions, refuseTakenNames } from "../sorts/conditions.js";
import { Engine } from "./engine.js";

/** An engine with a prover, which is made when it is first needed. */
export class ProvingEngine extends Engine {
  private madeProver: Prover | undefined;

  constructor(...args: ConstructorParameters<typeof Engine>) {
    // Loading would blame the places where such a name is used.
    refuseTakenNames(args[0].declarations);
    super(...args);
    checkConditions(this.document.declarations, this.validated.datatypes);
  }

  get prover(): Prover {
    return (this.madeProver ??= new Prover(
      new Logic(this.document.declarations, this.validated.datatypes, this.functions),
      this.backend,
      (term, budget) => this.normalize(term, budget),
    ));
  }
}
