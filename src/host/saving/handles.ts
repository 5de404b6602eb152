// The host's names for its objects, by which they are saved and found again.
import { remembered } from '../../base/index.js';
import { fail, type Span } from '../../diagnostics/index.js';
import type { Handle } from '../../runtime/index.js';
import type { HandleType } from '../../typed/index.js';
import { hostThrew, misuse } from '../errors/error.js';
import type { Boundary } from '../values/boundary.js';
import { describeHostValue, isPromise } from '../values/from-host.js';
import type { Handles } from './variables/format.js';

/** For one saving or loading. The host is asked once for each, so that handles that were equal stay so. */
export class HandleNames implements Handles {
  private readonly ids = new Map<string, Map<Handle, string | number>>();
  private readonly objects = new Map<string, Map<string | number, Handle | null>>();

  constructor(private readonly boundary: Boundary) {}

  idOf(handle: Handle, { name }: HandleType): string | number {
    return remembered(
      remembered(this.ids, name, () => new Map()),
      handle,
      () => {
        const id = this.ask(name, 'save', handle.object);
        if (typeof id === 'string' || Number.isFinite(id)) return id as string | number;
        return refuse(name, 'save', 'a string or a number', id);
      },
    );
  }

  handleFor(id: string | number, { name }: HandleType, span: Span): Handle | undefined {
    const handle = remembered(
      remembered(this.objects, name, () => new Map()),
      id,
      () => {
        const found = this.ask(name, 'load', id) ?? null;
        // The id may be a stranger's, and `(id) => table[id]` gives these for `__proto__`, `constructor` and `length`.
        if (found === null || [{}, []].some((empty) => found === Reflect.get(empty, id))) return null;
        if (isPromise(found)) refuse(name, 'load', 'the object, or `undefined`', found);
        const isRight = Object(found) === found && this.boundary.table.handles.get(name)?.is?.(found) !== false;
        return isRight ? this.boundary.handleOf(found, span) : null;
      },
    );
    return handle ?? undefined;
  }

  private ask(name: string, method: 'save' | 'load', argument: unknown): unknown {
    const definition = this.boundary.table.handles.get(name);
    if (!definition?.[method])
      throw misuse(
        `a \`${name}\` cannot be ${method === 'save' ? 'saved' : 'loaded'}, as the host does not say how`,
        `give \`defineHost\` \`handles: { ${name}: { save: (object) => id, load: (id) => object } }\``,
      );
    try {
      return definition[method](argument as never);
    } catch (error) {
      throw hostThrew(`handles.${name}.${method}`, error);
    }
  }
}

function refuse(name: string, method: string, wanted: string, value: unknown): never {
  const gave = value === undefined ? 'nothing' : describeHostValue(value);
  fail({
    kind: 'hostValue',
    message: `the host's \`handles.${name}.${method}\` must give ${wanted}, but it gave ${gave}`,
  });
}
