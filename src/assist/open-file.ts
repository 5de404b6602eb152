// The questions that an editor asks about one file. None needs the file to be free of errors.
import { isInvalid, inferredName } from '../check/inference/inferred-types.js';
import { SourceText, type Edit, type Span } from '../diagnostics/index.js';
import { isDeclarationsFile } from '../typed/index.js';
import { coloursOf, type Coloured } from './colours.js';
import { callHelpAt, completionAt, type CallHelp, type Completion } from './completion.js';
import { declarationOf, describe, type NameInfo } from './describe.js';
import { Diagnosis, type Findings } from './diagnosis.js';
import { identityOf, occurrencesAt, placeKey, survey, type Occurrence, type Survey } from './occurrences.js';
import { outlineOf, type OutlineItem } from './outline.js';
import { type Project, skipsAllBut } from './project.js';
import { surveysFor, usesOf } from './references.js';
import { renaming, requireRenamable } from './rename.js';

export interface Hover {
  readonly span: Span;
  readonly infos: readonly NameInfo[];
}

export interface TypeHint {
  /** The end of a variable's name. */
  readonly offset: number;
  readonly text: string;
}

export class OpenFile {
  private readonly diagnosis: Diagnosis;

  constructor(
    private readonly project: Project,
    readonly file: string,
  ) {
    this.diagnosis = new Diagnosis(project);
  }

  get source(): SourceText {
    const found = this.project.files.read(this.file);
    return 'missing' in found ? new SourceText(this.file, '') : found;
  }

  findings(isThorough: boolean): Findings {
    return this.diagnosis.findings(this.source, isThorough);
  }

  fixes(start: number, end: number): ReturnType<Diagnosis['fixes']> {
    return this.diagnosis.fixes(this.source, start, end);
  }

  completion(offset: number): Completion | undefined {
    return isDeclarationsFile(this.file) ? undefined : completionAt(this.project, this.source, offset);
  }

  callHelp(offset: number): CallHelp | undefined {
    return isDeclarationsFile(this.file) ? undefined : callHelpAt(this.project, this.source, offset);
  }

  hover(offset: number): Hover | undefined {
    const found = this.at(offset);
    const infos = new Map(found.map(({ referent }) => describe(referent)).map((info) => [info.detail, info]));
    return found.length > 0 ? { span: found[0].span, infos: [...infos.values()] } : undefined;
  }

  definitions(offset: number): Span[] {
    const spans = this.at(offset).flatMap(({ referent }) => declarationOf(referent) ?? []);
    return [...new Map(spans.map((span) => [placeKey(span), span])).values()];
  }

  /** Throws a `Refusal`. */
  references(offset: number, { withDeclaration = true, inAllFiles = true } = {}): Span[] {
    const own = this.survey();
    const [target] = occurrencesAt(own, offset);
    if (!target) return [];
    const declared = declarationOf(target.referent);
    const surveys = inAllFiles ? surveysFor(this.project, own, target) : [own];
    const uses = usesOf(surveys, new Set([identityOf(target.referent)])).map(({ span }) => span);
    return uses.filter(
      (span) =>
        (inAllFiles || span.source === own.source) &&
        (withDeclaration || !declared || placeKey(span) !== placeKey(declared)),
    );
  }

  /** The name that a renaming there would change. Throws a `Refusal`. */
  renamable(offset: number): Span {
    const own = this.survey();
    return requireRenamable(own, occurrencesAt(own, offset)[0]).span;
  }

  /** Throws a `Refusal`. */
  rename(offset: number, name: string): Edit[] {
    const own = this.survey();
    return renaming(this.project, own, requireRenamable(own, occurrencesAt(own, offset)[0]), name);
  }

  outline(): OutlineItem[] {
    return outlineOf(this.survey().statements);
  }

  colours(): Coloured[] {
    return coloursOf(this.survey());
  }

  /** For each variable whose type is not written, nor plain from the name of a struct after it. */
  typeHints(): TypeHint[] {
    const { source, occurrences } = this.survey();
    const fields = new Set(
      occurrences
        .filter(({ span, referent }) => span.source === source && referent.kind === 'field')
        .map(({ span }) => span.start),
    );
    const hints = new Map<number, TypeHint>();
    for (const { span, referent } of occurrences) {
      if (referent.kind !== 'variable' || span.source !== source || referent.symbol.span.start !== span.start) continue;
      const { name, type, typeSpan, span: declared } = referent.symbol;
      if (declared.source !== source || typeSpan || name === '_' || isInvalid(type) || fields.has(span.start)) continue;
      const text = inferredName(type);
      const after = source.text.slice(span.end, span.end + text.length + 8);
      if (!/^\s*:/.test(after) && /^ = (\w+)(?: \{|::)/.exec(after)?.[1] !== text)
        hints.set(span.end, { offset: span.end, text: `: ${text}` });
    }
    return [...hints.values()];
  }

  private survey(): Survey {
    const { source } = this;
    if (!isDeclarationsFile(this.file)) return this.diagnosis.analysisOf(source, true);
    // Such a file is no script, and has only its tokens to go by.
    return { ...survey(this.project, new SourceText(this.file, '')), source };
  }

  private at(offset: number): Occurrence[] {
    if (isDeclarationsFile(this.file)) return [];
    const own =
      this.diagnosis.current ??
      survey(this.project, this.source, { observer: { skips: skipsAllBut(this.file, offset) } });
    return occurrencesAt(own, offset);
  }
}
