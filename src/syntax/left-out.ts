import type { Problem, Span } from '../diagnostics/index.js';
import type { Help } from '../diagnostics/index.js';

/** The refusal of a feature of the later Reid that no sandbox could hold. */
export function leftOut(feature: string, span: Span, hint?: Help): Problem {
  return {
    kind: 'leftOut',
    message: `${feature} are left out of Reid, as they would let a script out of its sandbox`,
    span,
    notes: ['a script reaches the outside only through host functions, which the embedding program passes in'],
    help: hint,
  };
}
