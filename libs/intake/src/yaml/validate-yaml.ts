import { z } from 'zod';
import { suggestion } from '#values/suggestion';
import { comparePlaces, type FileProblem, InvalidFile } from './file-problem';
import { type Path, placeOf, plainValueOf, subtreeAt, type YamlTree } from './yaml-tree';

type Issue = z.core.$ZodIssue;

const KEY_SEPARATOR = ', ';

/** The tree's value as the schema gives it. Throws InvalidFile with every problem at its line. */
export function validateYaml<Schema extends z.ZodType>(tree: YamlTree, schema: Schema): z.output<Schema> {
  const result = schema.safeParse(plainValueOf(tree), { error: knownKeysAsMessage });
  if (result.success) return result.data;
  throw new InvalidFile(result.error.issues.flatMap((issue) => problemsOf(tree, issue, [])).sort(comparePlaces));
}

/** Only here does zod tell which object refused a key. */
function knownKeysAsMessage({ code, inst }: z.core.$ZodRawIssue): string | undefined {
  return code === 'unrecognized_keys' && inst instanceof z.ZodObject
    ? Object.keys(inst.shape).join(KEY_SEPARATOR)
    : undefined;
}

function problemsOf(tree: YamlTree, issue: Issue, base: Path): FileProblem[] {
  const path = [...base, ...issue.path];
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ ...placeOf(tree, [...path, key]), message: unknownKey(key, issue.message) }));
  const found = subtreeAt(tree, path);
  const meant = issue.code === 'invalid_union' && found ? branchMeant(issue.errors, found) : undefined;
  if (meant) return meant.flatMap((inner) => problemsOf(tree, inner, path));
  const key = path.findLast((step) => typeof step === 'string');
  const subject = key === undefined ? 'the file' : `"${key}"`;
  return [{ ...placeOf(tree, path), message: `${subject}${causeOf(issue, found)}` }];
}

function unknownKey(key: string, known: string): string {
  const hint = /^\d+$/.test(key)
    ? '; write decimals with a point, as in 0.29'
    : suggestion(key, known.split(KEY_SEPARATOR)) || `; the keys here are ${known}`;
  return `unknown key "${key}"${hint}`;
}

/** Of "one or a list", the author meant the form that they wrote. */
function branchMeant(branches: readonly Issue[][], { content }: YamlTree): Issue[] | undefined {
  const wantsList = (issues: Issue[]): boolean =>
    issues.some((issue) => issue.code === 'invalid_type' && issue.expected === 'array' && issue.path.length === 0);
  return Array.isArray(content) ? branches[0] : branches.find((issues) => !wantsList(issues));
}

const SHAPES: Readonly<Record<string, string>> = {
  array: 'a list',
  object: 'a mapping of keys to values',
  record: 'a mapping of keys to values',
  boolean: 'true or false',
  string: 'a single value',
};

function causeOf(issue: Issue, found: YamlTree | undefined): string {
  if (!found) return ' is missing';
  if (found.content === null || issue.code === 'too_small') return ' is empty';
  if (issue.code === 'invalid_type') return ` must be ${SHAPES[issue.expected] ?? issue.expected}`;
  if (issue.code === 'invalid_key') return `: ${issue.issues[0]?.message ?? issue.message}`;
  if (issue.code !== 'invalid_value') return `: ${issue.message}`;
  const allowed = issue.values.map(String);
  const hint = typeof found.content === 'string' ? suggestion(found.content, allowed) : '';
  return ` must be one of ${allowed.join(', ')}${hint}`;
}
