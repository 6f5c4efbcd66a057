import { checkTariff } from '#tariff/check/check-tariff';
import type { TariffFinding } from '#tariff/check/finding';
import type { TariffDefinition } from '#tariff/schema';
import { Refusal } from '#values/refusal';
import { comparePlaces, type FileProblem, InvalidFile } from '../yaml/file-problem';
import type { YamlSource } from '../yaml/yaml-text';
import { placeOf } from '../yaml/yaml-tree';
import { readTariffFile, tariffFilesAt } from './tariff-file';

export type FileFinding = FileProblem & Pick<TariffFinding, 'severity'>;

export interface CheckedTariff {
  readonly file: string;
  /** Absent if the file doesn't fit the schema. */
  readonly definition?: TariffDefinition;
  readonly findings: FileFinding[];
}

export function checkTariffFile(file: string, source?: YamlSource): CheckedTariff {
  try {
    const { definition, tree } = readTariffFile(file, source);
    const findings = checkTariff(definition).map(({ path, ...finding }) => ({ ...placeOf(tree, path), ...finding }));
    return { file, definition, findings: inOrder(findings) };
  } catch (error) {
    if (!(error instanceof InvalidFile)) throw error;
    return { file, findings: inOrder(error.problems.map((problem) => ({ ...problem, severity: 'error' }))) };
  }
}

/** A slip in a table's own field is found once for each of its rows, and reported once. */
function inOrder(findings: readonly FileFinding[]): FileFinding[] {
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()].sort(comparePlaces);
}

export interface SoundTariff {
  readonly definition: TariffDefinition;
  readonly warnings: FileFinding[];
}

/** The one tariff at a path, with its warnings. Refuses one that has errors. */
export function readSoundTariff(path: string): SoundTariff {
  const [file = path, ...others] = tariffFilesAt(path);
  if (others.length > 0) throw new Refusal(`${path} holds ${others.length + 1} tariffs; name the folder of one.`);
  return soundTariffOf(checkTariffFile(file));
}

export function soundTariffOf({ definition, findings }: CheckedTariff): SoundTariff {
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (!definition || errors.length > 0) throw new InvalidFile(errors);
  return { definition, warnings: findings };
}
