// The declarations that stand in for a host while scripts are checked or compiled.
import { remembered } from '../base/index.js';
import { checkHostValue } from '../check/index.js';
import { type HostInterface, readDeclarations } from '../declarations/index.js';
import { literalOf } from '../evaluate/index.js';
import {
  decodeSource,
  findHostFile,
  type Input,
  orQuit,
  Quit,
  readInput,
  type Settings,
  STATUS,
} from '../node/index.js';

/** Reads each file once, so that its mistakes are shown once. */
export class HostFiles {
  private readonly known = new Map<string, HostInterface | Quit>();

  constructor(
    private readonly given: string | undefined,
    private readonly format: Settings['errorFormat'],
  ) {}

  get paths(): string[] {
    return [...this.known.keys()];
  }

  /** For code that is in no file, the search starts in the current folder. */
  hostOf({ path = '-' }: Input): HostInterface | undefined {
    const found = this.given ?? findHostFile(path);
    return found === undefined ? undefined : this.read(found);
  }

  read(path: string): HostInterface {
    const host = remembered(this.known, path, () => {
      try {
        const { name, bytes } = orQuit(STATUS.cannotRead, this.format, () => readInput(path));
        return orQuit(STATUS.compileError, this.format, () =>
          readDeclarations(decodeSource(name, bytes), (value) => checkHostValue(value, literalOf)),
        );
      } catch (error) {
        if (error instanceof Quit) return error;
        throw error;
      }
    });
    if (host instanceof Quit) throw host;
    return host;
  }
}
