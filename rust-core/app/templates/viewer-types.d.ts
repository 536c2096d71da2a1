// The types that the comments of `viewer.js` name. Only `tsc` reads this file.

/** From `src/export/report/html.rs`. */
interface Night {
  length: number;
  rate: number;
  step: number;
  flow: string;
  marks: Mark[];
  minutes: string[];
  firstSecond: number;
  trace: string;
}

/** An event, or lost time, which has neither `stop` nor `sound`. */
interface Mark {
  start: number;
  end: number;
  name: string;
  colour: string;
  stop?: boolean;
  sound?: { start: number; flac: string } | null;
}

/** Where a drag began, and the time that was then in the middle. */
interface Grab {
  x: number;
  centre: number;
}
