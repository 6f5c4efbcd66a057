/** The keys and list positions that lead to a value in a tariff. */
export type Path = readonly (string | number)[];

/** An error stops a tariff from being published; a warning doesn't. */
export interface TariffFinding {
  readonly severity: 'error' | 'warning';
  readonly path: Path;
  readonly message: string;
}

export function error(path: Path, message: string): TariffFinding {
  return { severity: 'error', path, message };
}

export function warning(path: Path, message: string): TariffFinding {
  return { severity: 'warning', path, message };
}
