import { createRequire } from 'node:module';

/** Loads one of Node's modules when it is first needed, as each adds to the start of every run. */
export function nodeModule<Module>(name: string): Module {
  return createRequire(import.meta.url)(name) as Module;
}
