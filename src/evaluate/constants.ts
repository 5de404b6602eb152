// How a statement can end, and where results go.

export const BREAK = 1;
export const CONTINUE = 2;
export const RETURN = 4;

/** In both banks, the slot for what is being returned, and for a float on its way from one node to the next. */
export const RESULT = 0;

/** Thrown to set the running calls aside. */
export const PAUSE = Symbol('pause');
