// In a file with no imports, so that the bundler writes their values into the evaluator's hottest code.

export const BREAK = 1;
export const CONTINUE = 2;
export const RETURN = 4;

/** In both banks, the slot for what is being returned, and for a float on its way from one node to the next. */
export const RESULT = 0;
/** In place of a slot to store a result in: it is to be returned. */
export const NOWHERE = 0;
