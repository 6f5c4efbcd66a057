/** Goes up whenever the same input would give other bytes: a change of layout, wording, font or PDF library. */
export const LAYOUT_VERSION = 1;
