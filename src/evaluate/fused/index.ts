import type { Specialiser } from '../binder.js';

export const FUSED: Specialiser = {
  value: () => undefined,
  effect: () => undefined,
  statement: () => undefined,
  functionBody: () => undefined,
};
