// Holds loaded bytecode against the host that is to run it.
import { hasSignature, type HostInterface } from '../declarations/index.js';
import { fail } from '../diagnostics/index.js';
import {
  declarationText,
  type HostFunction,
  isDeclaredType,
  matchesByName,
  type Signature,
  signatureText,
  type TypedProgram,
  typeName,
  typesText,
} from '../typed/index.js';

const HELP = 'compile the script again for this host';

/** Throws a `Failure` unless the host has all that the program needs, and the program all that the host expects. */
export function checkLinks({ hostTypes = [], hosts = [], exports }: TypedProgram, host: HostInterface): void {
  for (const type of hostTypes) {
    const current = host.types.get(type.name);
    if (!current)
      fail({ kind: 'unlinked', message: `this bytecode needs the host type \`${type.name}\`, which is not there` });
    if (matchesByName([current], [type])) continue;
    const notes = [
      `it has \`${declarationText(type)}\``,
      `the host has \`${isDeclaredType(current) ? declarationText(current) : typeName(current)}\``,
    ];
    fail({
      kind: 'unlinked',
      message: `the host type \`${type.name}\`, or one within it, has changed since this bytecode was made`,
      notes: [...notes, 'a host can add a variant, or a field that has a default, and still load older bytecode'],
      help: HELP,
    });
  }
  for (const needed of hosts) signatureFor(needed, host);
  for (const expected of host.expects) {
    if (!exports.some((own) => hasSignature(own, expected)))
      fail({
        kind: 'unlinked',
        message: `this bytecode lacks \`${signatureText(expected)}\`, which the host expects`,
        help: HELP,
      });
  }
}

/** The host's function of this name and these types, and perhaps more parameters that have defaults. Throws a `Failure` if it has none. */
export function signatureFor(needed: HostFunction, { functions }: HostInterface): Signature {
  const count = needed.params.length;
  const found =
    functions.find((each) => hasSignature(needed, each)) ??
    functions.find(
      (each) => each.params[count]?.default && hasSignature(needed, { ...each, params: each.params.slice(0, count) }),
    );
  if (found) return found;
  const notes = functions
    .filter(({ name }) => name === needed.name)
    .map((other) => `the host has \`${signatureText(other)}\``);
  fail({
    kind: 'unlinked',
    message: `this bytecode needs the host function \`${typesText(needed)}\`, which is not there`,
    notes,
  });
}
