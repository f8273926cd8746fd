// JSON for keys that pass through. Their whole numbers, such as ids and seeds, may have more digits than a double.

const MARK = "\u0000digits:";
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** For valid JSON only. */
export const parseKeepingDigits = (text: string): unknown =>
  JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) =>
      /^-?\d{16,}$/.test(token) ? JSON.stringify(MARK + token) : token,
    ),
  );

export const stringifyKeepingDigits = (value: unknown): string =>
  JSON.stringify(value).replace(/"\\u0000digits:(-?\d+)"/g, "$1");
