/** Does synchronous work at once, and hands over its result or its error as a promise. */
export function promised<Result>(work: () => Result): Promise<Result> {
  return new Promise((resolve) => resolve(work()));
}
