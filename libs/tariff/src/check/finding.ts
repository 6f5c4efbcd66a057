/** The keys and list positions that lead to a value in a tariff. */
export type Path = readonly (string | number)[];

/** An error stops a tariff from being published; a warning doesn't. */
export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly path: Path;
  readonly message: string;
}

export function error(path: Path, message: string): Finding {
  return { severity: 'error', path, message };
}

export function warning(path: Path, message: string): Finding {
  return { severity: 'warning', path, message };
}
