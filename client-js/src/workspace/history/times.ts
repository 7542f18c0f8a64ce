const days = new Intl.DateTimeFormat(undefined, { dateStyle: "full" });
const clock = new Intl.DateTimeFormat(undefined, { timeStyle: "short" });
const moments = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

export function formatDay(time: string): string {
  const day = days.format(new Date(time));
  return day === days.format(new Date()) ? "Today" : day;
}

export const formatClock = (time: string) => clock.format(new Date(time));

export const formatMoment = (time: string) => moments.format(new Date(time));

/** The instant that a `datetime-local` input holds, if it is complete. */
export function instantOf(local: string, extraMillis = 0): string | undefined {
  const millis = new Date(local).getTime();
  return Number.isNaN(millis) ? undefined : new Date(millis + extraMillis).toISOString();
}
