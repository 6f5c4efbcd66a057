import { CONFLICT, untilUncontested } from './contention';

jest.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

describe('a contested write', () => {
  it('is tried again until it gets through', async () => {
    const attempt = jest.fn().mockResolvedValueOnce(CONFLICT).mockResolvedValueOnce(CONFLICT).mockResolvedValue('done');
    expect(await untilUncontested('close', attempt)).toBe('done');
    expect(attempt).toHaveBeenCalledTimes(3);
  });

  it('is not tried again after an error', async () => {
    const attempt = jest.fn().mockRejectedValue(new Error('disk full'));
    await expect(untilUncontested('close', attempt)).rejects.toThrow('disk full');
    expect(attempt).toHaveBeenCalledTimes(1);
  });

  it('is given up in the end', async () => {
    await expect(untilUncontested('close', async () => CONFLICT)).rejects.toThrow('Could not close: other writers');
  });
});
