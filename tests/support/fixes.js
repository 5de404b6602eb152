// Applies fixes as a tool would, from the library's plain data.
import { check } from '../../dist/modules/src/index.js';

export function applyFix(text, { edits }) {
  const lines = text.split(/(?<=\n)/).map((line) => [...line]);
  const offsetOf = (line, column) =>
    lines
      .slice(0, line - 1)
      .flat()
      .join('').length + (lines[line - 1] ?? []).slice(0, column - 1).join('').length;
  return edits.reduceRight(
    (changed, edit) =>
      changed.slice(0, offsetOf(edit.line, edit.column)) +
      edit.text +
      changed.slice(offsetOf(edit.endLine, edit.endColumn)),
    text,
  );
}

/** A line for each fix that leaves its problem, or brings an error. */
export function faultsOfFixes(text, options) {
  const before = check(text, options);
  return before.flatMap((diagnostic) =>
    (diagnostic.file === 'script.reid' ? diagnostic.fixes : []).flatMap((fix) => {
      const allowed = before.filter((each) => each !== diagnostic).map(({ code }) => code);
      const fresh = check(applyFix(text, fix), options)
        .filter(({ severity }) => severity === 'error' || diagnostic.severity === 'warning')
        .find(({ code }) => !allowed.includes(code) || !allowed.splice(allowed.indexOf(code), 1));
      return fresh ? [`after "${fix.title}": ${fresh.message}`] : [];
    }),
  );
}
