/**
 * The global functions of app script that need nothing of the session but its clock and language.
 *
 * @param {string} locale
 */
(locale) => {
  /** @typedef {Date | string | number | null | undefined} When */
  /** @typedef {Record<string, unknown>} Item */
  /** @typedef {ReadonlyArray<Item> | null | undefined} Items */

  const MINUTE = 60_000;
  const DAY = 86_400_000;

  // Where a script names no language, the engine would take the server's.
  for (const owner of [Date.prototype, Number.prototype]) {
    for (const name of ["toLocaleString", "toLocaleDateString", "toLocaleTimeString"]) {
      if (!Object.hasOwn(owner, name)) continue;
      const native = Reflect.get(owner, name);
      /** @type {(this: unknown, wanted?: string, options?: object) => string} */
      function inUsersLanguage(wanted = locale, options = undefined) {
        return native.call(this, wanted, options);
      }
      Reflect.set(owner, name, inUsersLanguage);
    }
  }

  /** @type {(Native: Function, args: unknown[]) => object} */
  const construct = (Native, [wanted = locale, options]) =>
    Reflect.construct(Native, [wanted, options]);

  /** `Intl`, whose formats also default to the user's language. */
  const usersIntl = new Proxy(Intl, {
    get(target, name) {
      const member = Reflect.get(target, name);
      if (!member?.supportedLocalesOf) return member;
      return new Proxy(member, { construct, apply: (Native, _, args) => construct(Native, args) });
    },
  });

  /** @type {(when?: When) => Date} A date alone means that day here, not midnight in Greenwich. */
  function getDate(when) {
    if (when === undefined || when === null) return new Date();
    return new Date(
      typeof when === "string" && /^\d{4}-\d\d-\d\d$/.test(when) ? `${when}T00:00` : when,
    );
  }

  /** @type {(when?: When) => number} */
  function dayNumber(when) {
    const date = getDate(when);
    return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY;
  }

  /** @type {(days: number) => (when: When) => boolean} */
  const isDaysAway = (days) => (when) => Boolean(when) && dayNumber(when) - dayNumber() === days;

  /** @type {(options: Intl.DateTimeFormatOptions) => (when: When) => string} */
  const formatter = (options) => (when) =>
    when ? getDate(when).toLocaleString(locale, options) : "";
  const formatDate = formatter({ year: "numeric", month: "numeric", day: "numeric" });
  const formatTimeWithoutSeconds = formatter({ timeStyle: "short" });

  /** @type {(when: When) => string} */
  function smartFormatDate(when) {
    if (!when) return "-";
    if (isDaysAway(0)(when)) return "Today";
    return isDaysAway(-1)(when) ? "Yesterday" : formatDate(when);
  }

  /** @type {[Intl.RelativeTimeFormatUnit, number][]} */
  const UNITS = [
    ["year", 365 * DAY],
    ["month", 30 * DAY],
    ["week", 7 * DAY],
    ["day", DAY],
    ["hour", 60 * MINUTE],
    ["minute", MINUTE],
  ];

  /** @type {(when: When) => string} */
  function formatHumanElapsedTime(when) {
    const millis = getDate(when).getTime() - Date.now();
    const [unit, size] = UNITS.find(([, size]) => Math.abs(millis) >= size) ?? ["second", 1000];
    const words = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });
    return words.format(Math.trunc(millis / size), unit);
  }

  /** @type {(items: Items, field?: string) => number} */
  const sum = (items, field) =>
    (items ?? []).reduce((total, item) => total + (Number(field ? item[field] : item) || 0), 0);

  /** @type {(bytes: number) => string} */
  function formatFileSizeInBytes(bytes) {
    const units = ["B", "KB", "MB", "GB", "TB"];
    const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
    return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
  }

  return {
    getDate,
    isToday: isDaysAway(0),
    isYesterday: isDaysAway(-1),
    isTomorrow: isDaysAway(1),
    /** @type {(one: When, other: When) => boolean} */
    isSameDay: (one, other) => dayNumber(one) === dayNumber(other),
    /** @type {(when: When) => boolean} */
    isThisYear: (when) => Boolean(when) && getDate(when).getFullYear() === new Date().getFullYear(),
    /** @type {(later: When, earlier: When) => number} */
    differenceInMinutes: (later, earlier) =>
      Math.trunc((getDate(later).getTime() - getDate(earlier).getTime()) / MINUTE),
    /** @type {(when?: When) => string} */
    isoDateString: (when) => getDate(when).toISOString(),
    formatDate,
    formatTimeWithoutSeconds,
    formatTime: formatter({ timeStyle: "medium" }),
    formatDateTime: formatter({ dateStyle: "short", timeStyle: "medium" }),
    formatDateWithoutYear: formatter({ month: "short", day: "numeric" }),
    formatHumanElapsedTime,
    getDateUntilNow: formatHumanElapsedTime,
    smartFormatDate,
    /** @type {(when: When) => string} */
    smartFormatDateTime: (when) =>
      when ? `${smartFormatDate(when)}, ${formatTimeWithoutSeconds(when)}` : "-",

    /** @type {(items: Items, field: string, value: unknown) => Item | undefined} */
    findByField: (items, field, value) => items?.find((item) => item?.[field] === value),
    /** @type {(items: Items, key: string, value: string) => Item} */
    toHashObject: (items, key, value) =>
      Object.fromEntries((items ?? []).map((item) => [item[key], item[value]])),
    /** @type {(items: Items) => unknown[]} */
    distinct: (items) => [...new Set(items ?? [])],
    sum,
    /** @type {(items: Items, field?: string, decimals?: number) => number} */
    avg(items, field, decimals) {
      const mean = items?.length ? sum(items, field) / items.length : 0;
      return decimals === undefined ? mean : Number(mean.toFixed(decimals));
    },
    /** @type {(text?: string) => string} */
    capitalize: (text) => (text ?? "").replace(/^./u, (first) => first.toUpperCase()),
    /** @type {(count: number, one: string, many?: string) => string} */
    pluralize: (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`,
    /** @type {(value: unknown, fallback: unknown) => unknown} */
    defaultTo: (value, fallback) => (Number.isNaN(value) ? fallback : (value ?? fallback)),
    formatFileSizeInBytes,
    /** @type {(name?: string) => string | undefined} */
    getFileExtension: (name) => /\.([^./]+)$/.exec(name ?? "")?.[1],

    /** @type {(value: unknown) => unknown} */
    structuredClone: (value) => JSON.parse(JSON.stringify(value ?? null)),
    parseInt,
    parseFloat,
    isNaN,
    isFinite,
    encodeURI,
    decodeURI,
    encodeURIComponent,
    decodeURIComponent,
    Intl: usersIntl,
    BigInt,
    TypeError,
    RangeError,
    SyntaxError,
  };
};
