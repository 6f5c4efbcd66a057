import { PackedList } from './packed-list';

it.each([0, 1, 3, 4, 10])('gives %i items back in order, as often as it is asked', (length) => {
  const items = Array.from({ length }, (_, index) => ({ index, text: 'żółć\0\ud800' }));
  const list = new PackedList(3);
  for (const item of items) list.push(item);
  expect([[...list], [...list.chunks()].flat()]).toEqual([items, items]);
  expect(list.length).toBe(length);
});
