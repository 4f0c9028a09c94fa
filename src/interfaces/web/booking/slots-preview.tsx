import type { VNode } from 'preact';
import type { Interval } from '../../../domain/booking/availability.js';
import { dayIn } from '../../../domain/calendar/day.js';
import { readDay } from '../../../domain/time.js';
import { Banner } from '../frame/elements.js';
import { timeFormat } from '../frame/time-format.js';

export const PREVIEW_DAYS = 7;
export const PREVIEW_LENGTHS = [15, 30, 45, 60, 90, 120];
const SHOWN_A_DAY = 48;

export type Preview =
  | {
      readonly days: readonly string[];
      readonly timeZone: string;
      readonly slots: readonly Interval[];
    }
  /** Why there are no slots to show. That is not the same as none. */
  | { readonly unknown: string };

export function SlotsPreview({ preview }: { preview: Preview }): VNode {
  if ('unknown' in preview) {
    return (
      <Banner tone="warn" title="The slots are unknown">
        {preview.unknown}
      </Banner>
    );
  }
  const { days, timeZone, slots } = preview;
  const clock = timeFormat({ timeStyle: 'short', timeZone });
  const date = timeFormat({
    weekday: 'long',
    day: 'numeric',
    month: 'long',
    timeZone: 'UTC',
  });

  return (
    <>
      <p class="muted small">In {timeZone}. Busy times and bookings are left out.</p>
      {days.map((day) => {
        const { from, to } = dayIn(readDay('day', day), timeZone).period;
        const ofDay = slots.filter(
          ({ start }) => start.getTime() >= from.getTime() && start.getTime() < to.getTime(),
        );
        return (
          <div class="slot-day">
            <h3>{date.format(new Date(day))}</h3>
            {ofDay.length === 0 ? (
              <p class="muted small">No slots</p>
            ) : (
              <ul class="slots">
                {ofDay.slice(0, SHOWN_A_DAY).map(({ start }) => (
                  <li>
                    <time dateTime={start.toISOString()}>{clock.format(start)}</time>
                  </li>
                ))}
                {ofDay.length > SHOWN_A_DAY && <li>and {ofDay.length - SHOWN_A_DAY} more</li>}
              </ul>
            )}
          </div>
        );
      })}
    </>
  );
}
