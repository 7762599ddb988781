// Arithmetic on a row of parts, such as columns, fields or buttons.

/** The nearest whole number from `least` to `most`. If `most` is below `least`, it is `least`. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(Math.min(Math.trunc(value), most), least);
}

/** An index into a list of `count` items, round its ends. */
export function wrapAround(index: number, count: number): number {
  return (index % count + count) % count;
}

/** How many cells some parts take, with a gap between each two. */
export function totalOf(sizes: readonly number[], gap: number): number {
  return Math.max(sizes.reduce((sum, size) => sum + size + gap, -gap), 0);
}

/** The index of the first part in view, when part `last` is at the far edge. */
export function firstToShow(
  last: number,
  sizes: readonly number[],
  gap: number,
  room: number,
): number {
  let first = Math.max(last, 0);
  let used = sizes[first];
  while (first > 0 && used + gap + sizes[first - 1] <= room) {
    first--;
    used += gap + sizes[first];
  }
  return first;
}

/** The nearest first part to `first` that shows part `current`, and leaves no room unused at the end. */
export function scrollTo(
  current: number,
  first: number,
  sizes: readonly number[],
  gap: number,
  room: number,
): number {
  const furthest = firstToShow(sizes.length - 1, sizes, gap, room);
  return clamp(first, firstToShow(current, sizes, gap, room), Math.min(current, furthest));
}
