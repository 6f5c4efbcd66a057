import type { Place } from './file-problem';

/** A YAML value that remembers where it was written. Numbers are the text that was typed. */
export interface YamlTree {
  readonly place: Place;
  readonly content: string | boolean | null | YamlTree[] | Map<string, YamlTree>;
}

export type Path = readonly PropertyKey[];

export function plainValueOf({ content }: YamlTree): unknown {
  if (Array.isArray(content)) return content.map(plainValueOf);
  if (content instanceof Map) return Object.fromEntries([...content].map(([key, tree]) => [key, plainValueOf(tree)]));
  return content;
}

export function subtreeAt(tree: YamlTree, path: Path): YamlTree | undefined {
  return path.reduce<YamlTree | undefined>((parent, key) => {
    const content = parent?.content;
    if (Array.isArray(content)) return content[Number(key)];
    return content instanceof Map ? content.get(String(key)) : undefined;
  }, tree);
}

/** Where the value at the path was written or, if it is absent, the nearest value around it. */
export function placeOf(tree: YamlTree, path: Path): Place {
  return subtreeAt(tree, path)?.place ?? placeOf(tree, path.slice(0, -1));
}
