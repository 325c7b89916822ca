import type { Kernel, Normalizer, Tuning } from "../kernel/kernel.js";
import { translate } from "../kernel/program/program.js";
import { selectKernel } from "../kernel/select.js";
import { checkCommutations } from "../signature/commutations.js";
import { Datatypes } from "../signature/datatypes.js";
import { Logic } from "../signature/logic.js";
import type { Document } from "../syntax/document.js";
import type { Budget } from "../term/budget.js";
import { LimitError } from "../term/errors.js";
import type { Term } from "../term/term.js";
import { choice, type TheoryOptions } from "./options.js";
import { Prover } from "./prover.js";
import { busiestRules, NAMED_RULES, statsOf, type Stats } from "./stats.js";

const SWITCH = ["auto", true, false] as const;

/** A theory's working parts, each made when it is first needed. */
export class Engine {
  readonly kernel: Kernel;
  private readonly datatypes: Datatypes;
  private readonly tuning: Tuning;
  private normalizer: Normalizer | undefined;
  private madeProver: Prover | undefined;

  constructor(
    readonly document: Document,
    readonly options: TheoryOptions,
  ) {
    this.datatypes = new Datatypes(document.declarations);
    checkCommutations(document.declarations);
    this.kernel = selectKernel(choice("backend", options.backend, ["auto", "wasm", "js"]));
    this.tuning = { compile: choice("compile", options.compile, SWITCH), memo: choice("memo", options.memo, SWITCH) };
  }

  get prover(): Prover {
    return (this.madeProver ??= new Prover(
      new Logic(this.document.declarations, this.datatypes),
      this.kernel,
      (term, budget) => this.normalize(term, budget),
    ));
  }

  normalize(term: Term, budget: Budget, onStats?: (stats: Stats) => void): Term {
    const { declarations } = this.document;
    const { rules } = declarations;
    const normalizer = (this.normalizer ??= this.kernel.normalizer(
      translate({ ...declarations, freeConstructors: this.datatypes.freeConstructors }),
      this.tuning,
    ));
    const started = onStats ? performance.now() : 0;
    let outcome: Term | LimitError;
    try {
      outcome = normalizer.normalize(term, budget);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      outcome = new LimitError(
        error.limit,
        error.value,
        busiestRules(rules, normalizer.report(), NAMED_RULES),
        error.detail,
      );
    }
    onStats?.(statsOf(rules, normalizer.report(), this.kernel.name, performance.now() - started));
    if (outcome instanceof LimitError) throw outcome;
    return outcome;
  }
}
