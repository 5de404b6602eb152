// The questions that an editor asks about one file. None needs the file to be free of errors.
import { inferredName, isInvalid } from '../check/inference/inferred-types.js';
import { isDeclarationsFile } from '../declarations/index.js';
import { type Edit, SourceText, type Span } from '../diagnostics/index.js';
import { type Coloured, coloursOf } from './colours.js';
import { type CallHelp, callHelpAt, type Completion, completionAt, namesAt } from './completion.js';
import { declarationOf, describe, type NameInfo } from './describe.js';
import { Diagnosis, type Findings } from './diagnosis.js';
import { HostFile } from './host-file.js';
import { identityOf, type Occurrence, occurrencesAt, placeKey, survey, type Survey } from './occurrences.js';
import { type OutlineItem, outlineOf } from './outline.js';
import { type Project, skipsAllBut } from './project.js';
import { type Search, surveysFor, usesOf } from './references.js';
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
    const { project, source } = this;
    return completionAt(
      source,
      offset,
      (start, end) => this.hostFile?.namesAt(start, end) ?? namesAt(project, source, start, end),
    );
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

  *references(offset: number, { withDeclaration = true, inAllFiles = true } = {}): Search<Span[]> {
    const own = this.survey();
    const [target] = occurrencesAt(own, offset);
    if (!target) return [];
    const declared = declarationOf(target.referent);
    const surveys = inAllFiles ? yield* surveysFor(this.project, own, target) : [own];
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

  rename(offset: number, name: string): Search<Edit[]> {
    const own = this.survey();
    return renaming(this.project, own, requireRenamable(own, occurrencesAt(own, offset)[0]), name);
  }

  outline(): OutlineItem[] {
    return this.hostFile?.outline() ?? outlineOf(this.survey().statements);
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

  private get hostFile(): HostFile | undefined {
    return isDeclarationsFile(this.file) ? HostFile.of(this.project, this.source) : undefined;
  }

  private survey(): Survey {
    return this.hostFile?.survey() ?? this.diagnosis.analysisOf(this.source, true);
  }

  private at(offset: number): Occurrence[] {
    const own =
      this.hostFile?.survey() ??
      this.diagnosis.current ??
      survey(this.project, this.source, { observer: { skips: skipsAllBut(this.file, offset) } });
    return occurrencesAt(own, offset);
  }
}
