/**
 * What translated scripts call as `__w`, and what the Sandbox class calls. Each session runs it once.
 *
 * @param {() => number} now the time of the session's current input
 * @param {() => number} random the session's seeded numbers
 * @param {() => void} onMutation told when a handler first writes into an object
 */
(now, random, onMutation) => {
  /** @typedef {(...args: unknown[]) => unknown} Callable */
  /** @typedef {{ fail: (error: unknown) => void }} Task a handler that has not ended */

  /** @type {Set<unknown>} */
  const touched = new Set();
  /** @type {WeakMap<object, [string, number]>} */
  const places = new WeakMap();
  /** @type {WeakMap<object, unknown>} Functions that may return a promise, and what they wrap. */
  const mayWait = new WeakMap();
  /** @type {Task | undefined} The handler whose code is running. A binding has none. */
  let task;

  Math.random = () => random();
  Date.now = () => now();
  globalThis.Date = new Proxy(Date, {
    construct: (Native, args) => Reflect.construct(Native, args.length > 0 ? args : [now()]),
    apply: (Native) => new Native(now()).toString(),
  });
  const assign = Object.assign;
  /** @type {(target: object, ...sources: unknown[]) => object} */
  const assignAndTell = (target, ...sources) => assign(touch(target), ...sources);
  assign(Object, { assign: assignAndTell });

  /** @type {(value: unknown) => value is object} */
  const isObject = (value) => typeof value === "object" && value !== null;

  /** @type {<T>(object: T) => T} */
  function touch(object) {
    if (task && isObject(object)) {
      if (touched.size === 0) onMutation();
      touched.add(object);
    }
    return object;
  }

  /** @type {<T>(owner: Task | undefined, work: () => T) => T} */
  function runAs(owner, work) {
    const outer = task;
    task = owner;
    try {
      const result = work();
      task = outer;
      return result;
    } catch (error) {
      // Not `finally`: after an interrupt, which skips this, `abort` needs to know who was running.
      task = outer;
      throw error;
    }
  }

  /**
   * Runs a generator to its end. Only if it yields a promise is the result a promise too.
   * @type {(steps: Generator, step: IteratorResult<unknown>) => unknown}
   */
  function drive(steps, step) {
    if (step.done) return step.value;
    const owner = task;
    return Promise.resolve(step.value).then(
      (value) => runAs(owner, () => drive(steps, steps.next(value))),
      (error) => runAs(owner, () => drive(steps, steps.throw(error))),
    );
  }

  /** @type {(body: (...args: never[]) => Generator, arrow?: { self: unknown }) => Callable} */
  function fn(body, arrow) {
    /** @type {(this: unknown, ...args: unknown[]) => unknown} */
    function driven(...args) {
      const steps = Reflect.apply(body, arrow ? arrow.self : this, args);
      return drive(steps, steps.next());
    }
    mayWait.set(driven, body);
    return driven;
  }

  /** Calls back for one item after another, waiting for each, and lets the built-in do the rest. */
  const eachInTurn = fn(
    /** @type {(items: unknown[], method: string, args: [Callable, unknown?]) => Generator} */
    function* (items, method, [callback, ...rest]) {
      /** @type {unknown[]} */
      const results = [];
      const reducing = method === "reduce";
      const first = reducing && rest.length === 0 ? 1 : 0;
      let result = first === 1 ? items[0] : rest[0];
      // As in the built-in, items that the callback adds are not visited.
      const count = items.length;
      for (let index = first; index < Math.min(count, items.length); index++) {
        const args = [items[index], index, items];
        result = reducing ? callback(result, ...args) : callback(...args);
        if (result instanceof Promise) result = yield result;
        results.push(result);
        if (method === "every" ? !result : result && /^(find|some)/.test(method)) break;
      }
      if (reducing) return result;
      /** @type {(item: unknown, index: number) => unknown} */
      const recorded = (_item, index) => results[index];
      return Reflect.apply(Reflect.get(items, method), items, [recorded]);
    },
  );

  /** Gives `then`, `catch` and `finally` their meaning after work that has been awaited. */
  const chain = fn(
    /** @type {(work: Callable, method: string, callbacks: (Callable | undefined)[]) => Generator} */
    function* (work, method, [first, second]) {
      const onFailure = method === "then" ? second : method === "catch" ? first : undefined;
      let value;
      try {
        value = yield* awaited(work());
      } catch (error) {
        if (!onFailure) throw error;
        return yield* awaited(onFailure(error));
      } finally {
        if (method === "finally") yield* awaited(first?.());
      }
      return method === "then" && first ? yield* awaited(first(value)) : value;
    },
  );

  /** @type {(value: unknown) => Generator} */
  function* awaited(value) {
    return value instanceof Promise ? yield value : value;
  }

  /** @type {(receiver: unknown, method: string, args: unknown[]) => unknown} */
  function each(receiver, method, args) {
    if (receiver === null || receiver === undefined) return undefined;
    if (task && Array.isArray(receiver) && mayWait.has(Object(args[0]))) {
      return eachInTurn(receiver, method, args);
    }
    return Reflect.apply(callable(Object(receiver)[method], method), receiver, args);
  }

  /** @type {(value: unknown, name: string) => Callable} */
  function callable(value, name) {
    if (typeof value === "function") return /** @type {Callable} */ (value);
    throw new TypeError(`'${name}' is not ${value === undefined ? "defined" : "a function"}.`);
  }

  /** @type {(work: () => unknown) => unknown} */
  function withoutWaiting(work) {
    const value = runAs(undefined, work);
    if (!(value instanceof Promise)) return value;
    throw new Error("A binding cannot wait. Use a DataSource, or do this in an event handler.");
  }

  /** @type {<T>(error: T, file: string, offset: number) => T} */
  function placed(error, file, offset) {
    if (isObject(error) && !places.has(error)) places.set(error, [file, offset]);
    return error;
  }

  /** @type {(value: unknown) => string} */
  const text = (value) => (value === null || value === undefined ? "" : String(value));

  /** @type {(roots: unknown[]) => number[]} */
  function mutated(roots) {
    /** @type {Map<object, boolean>} */
    const seen = new Map();
    /** @type {(value: unknown) => boolean} */
    function holdsTouched(value) {
      if (!isObject(value)) return false;
      if (touched.has(value)) return true;
      let found = seen.get(value);
      if (found === undefined) {
        seen.set(value, false);
        found = partsOf(value).some(holdsTouched);
        seen.set(value, found);
      }
      return found;
    }
    const positions = roots.flatMap((root, index) => (holdsTouched(root) ? [index] : []));
    touched.clear();
    return positions;
  }

  /** @type {(value: object) => unknown[]} */
  function partsOf(value) {
    if (Array.isArray(value)) return value;
    if (value instanceof Map || value instanceof Set) return [...value.values()];
    // The members of the host's objects are cells of their own.
    return "__host" in value ? [] : Object.values(value);
  }

  /** JSON that also holds dates, maps, sets, undefined and the numbers that are not finite. */
  const TAG = "__weft";

  /** @type {(this: Record<string, unknown>, key: string, value: unknown) => unknown} */
  function packed(key, value) {
    const raw = this[key];
    if (raw instanceof Date) return { [TAG]: "date", value: raw.getTime() };
    if (raw instanceof Map) return { [TAG]: "map", value: [...raw] };
    if (raw instanceof Set) return { [TAG]: "set", value: [...raw] };
    if (typeof raw === "number" && !Number.isFinite(raw))
      return { [TAG]: "number", value: `${raw}` };
    return raw === undefined || typeof raw === "function" ? { [TAG]: "undefined" } : value;
  }

  /** @type {(key: string, value: unknown) => unknown} */
  function unpacked(_key, value) {
    if (!isObject(value) || !(TAG in value)) return value;
    const inner = Reflect.get(value, "value");
    if (value[TAG] === "date") return new Date(inner);
    if (value[TAG] === "map") return new Map(inner);
    if (value[TAG] === "set") return new Set(inner);
    return value[TAG] === "number" ? Number(inner) : undefined;
  }

  return {
    // For translated code.
    fn,
    each,
    chain,
    touch,
    placed,
    callable,
    /** @type {(parts: unknown[]) => string} */
    join: (parts) => parts.map(text).join(""),
    /** @type {(value: unknown, args: unknown[]) => unknown} */
    apply: (value, args) => (typeof value === "function" ? value(...args) : value),

    // For the host.
    nothing: undefined,
    text,
    mutated,
    /** @type {(target: object) => string} */
    codeOf: (target) => String(mayWait.get(target) ?? target),
    /** @type {(target: object, name: string, value: unknown) => void} */
    change: (target, name, value) =>
      runAs({ fail() {} }, () => void assignAndTell(target, { [name]: value })),
    /** @type {(items: unknown, start: number, removed: number, added: unknown[]) => void} */
    splice(items, start, removed, added) {
      if (!Array.isArray(items)) throw new TypeError("The data is not an array.");
      runAs({ fail() {} }, () => touch(items).splice(start, removed, ...added));
    },
    same: Object.is,
    truthy: Boolean,
    /** @type {(pattern: string, flags: string, text: string) => boolean} */
    matches: (pattern, flags, text) => new RegExp(pattern, flags).test(text),
    /** @type {(object: object, name: string, value: unknown) => object} */
    withMethod: (object, name, value) =>
      Object.hasOwn(object, name) ? object : Object.defineProperty(object, name, { value }),
    array: (/** @type {unknown[]} */ ...items) => items,
    /** @type {(...flat: unknown[]) => object} */
    object: (...flat) =>
      Object.fromEntries(flat.flatMap((key, at) => (at % 2 === 0 ? [[key, flat[at + 1]]] : []))),
    /** @type {(json: string) => unknown} */
    parse: (json) => JSON.parse(json),
    /** @type {(value: unknown) => string | undefined} */
    stringify: (value) => JSON.stringify(value),
    /** @type {(value: unknown) => string} */
    pack: (value) => JSON.stringify(value, packed),
    /** @type {(json: string) => unknown} */
    unpack: (json) => JSON.parse(json, unpacked),
    /** @type {(hosted: Callable) => Callable} A real function, which can have members. */
    native(hosted) {
      /** @type {Callable} */
      const wrapper = (...args) => hosted(...args);
      mayWait.set(wrapper, hosted);
      return wrapper;
    },
    /** @type {(binding: Callable, self: unknown, scope: unknown) => unknown} */
    evaluate: (binding, self, scope) => withoutWaiting(() => binding(self, scope)),
    /** @type {(target: unknown, args: unknown[]) => unknown} */
    callNow: (target, args) => withoutWaiting(() => callable(target, "This")(...args)),
    /** @type {(handler: Callable, args: unknown[], done: Callable, fail: Callable) => void} */
    start(handler, args, done, fail) {
      let result;
      try {
        result = runAs({ fail }, () => handler(...args));
      } catch (error) {
        fail(error);
        return;
      }
      if (result instanceof Promise) result.then(done, fail);
      else done(result);
    },
    /** @type {(message: string) => boolean} Ends the handler that was interrupted, if any. */
    abort(message) {
      const running = task;
      task = undefined;
      running?.fail(new Error(message));
      return running !== undefined;
    },
    defer: () => Promise.withResolvers(),
    /** @type {(message: string, file?: string, offset?: number) => Error} */
    error: (message, file, offset = 0) =>
      file ? placed(new Error(message), file, offset) : new Error(message),
    /** @type {(error: unknown) => never} */
    raise(error) {
      throw error;
    },
    /** @type {(error: unknown) => [string, string?, number?]} */
    describe(error) {
      const [file, offset] = places.get(Object(error)) ?? [];
      const message = text(Object(error).message ?? error);
      // The engine quotes the translation, in which free names are members of the scope.
      return [message.replace(/__s\.|\?(?=\.)/g, ""), file, offset];
    },
  };
};
