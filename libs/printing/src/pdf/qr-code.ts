import { correction, generate, mode } from 'lean-qr';
import type { Block } from './blocks';
import { box, type Box } from './marks';
import { COLOUR } from './theme';

const QUIET_MODULES = 4;
/** Readers take any of the eight masks; scoring them all to choose one would take ten times as long. */
const MASK = 2;

/** A square of `side` points, its white margin included. */
export function qrCode(content: string, x: number, side: number): Block {
  const code = generate(mode.bytes(Buffer.from(content)), {
    minCorrectionLevel: correction.L,
    maxCorrectionLevel: correction.L,
    mask: MASK,
  });
  const boxes: Box[] = [];
  for (let row = 0; row < code.size; row++) {
    for (let column = 0; column < code.size; column++) {
      const start = column;
      while (column < code.size && code.get(column, row)) column++;
      if (column > start) boxes.push({ x: start, y: row, width: column - start, height: 1 });
    }
  }
  const module = side / (code.size + 2 * QUIET_MODULES);
  const margin = QUIET_MODULES * module;
  return {
    height: side,
    marks: [box(x, 0, side, side, COLOUR.paper), { kind: 'code', x: x + margin, y: margin, module, boxes }],
  };
}
