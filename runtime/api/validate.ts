// Checks on single fields, with messages that say what is allowed.
import { InputError } from "./types.js";

export function shown(value: unknown): string {
  if (Array.isArray(value))
    return `[${value
      .slice(0, 6)
      .map((item) => (Array.isArray(item) ? `[${item.slice(0, 6).map(flat).join(", ")}]` : flat(item)))
      .join(", ")}${value.length > 6 ? ", …" : ""}]`;
  return flat(value);
}

function flat(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  return Object(value) === value ? `an ${Array.isArray(value) ? "array" : "object"}` : String(value);
}

export function refuse(field: string, value: unknown, allowed: string): never {
  throw new InputError(
    `${field} ${value === undefined ? "is missing" : `is ${shown(value)}`}, but must be ${allowed}`,
  );
}

export function record(field: string, value: unknown, known: readonly string[]): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) refuse(field, value, "an object");
  const fields = value as Record<string, unknown>;
  for (const name in fields) {
    if (!known.includes(name) && fields[name] !== undefined) {
      throw new InputError(`${field} has the unknown field ${shown(name)}; allowed are ${known.join(", ")}`);
    }
  }
  return fields;
}

export function oneOf<T extends string>(field: string, value: unknown, allowed: readonly T[]): T | undefined {
  if (value === undefined || allowed.includes(value as T)) return value as T | undefined;
  return refuse(field, value, `one of ${allowed.join(", ")}`);
}

/** `count` items that all pass `test`. */
export function list<T>(
  field: string,
  value: unknown,
  count: number,
  test: (item: unknown) => item is T,
  what: string,
): T[] {
  const items: unknown[] = Array.isArray(value) || value instanceof Float64Array ? [...value] : [];
  return items.length === count && items.every(test) ? items : refuse(field, value, `${count} ${what}`);
}

export const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);
export const isInteger = (value: unknown): value is number => Number.isInteger(value);
export const isPositive = (value: unknown): value is number => isFiniteNumber(value) && value > 0;

export const positive = (field: string, value: unknown): number =>
  isPositive(value) ? value : refuse(field, value, "a positive, finite number");
