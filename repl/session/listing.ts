import { declaredIn, functionsOfType } from '../../src/assist/index.js';
import type { Session } from './session.js';

/** The lines of `:env`. */
export function environmentOf(session: Session): string[] {
  const { checker } = session;
  return declaredIn({ module: checker.module, scope: checker.module.scope }).flatMap(({ name, kind, detail }) => {
    if (kind === 'variable') return [`${detail} = ${session.valueOf(name)}`];
    const members = kind === 'type' ? functionsOfType(checker, name) : [];
    return [detail, ...members.map((member) => `  ${member.detail}`)];
  });
}
