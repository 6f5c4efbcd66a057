import { spawnSync } from 'node:child_process';
import { ENTRY, workspace } from '../support/workspace';

const { attempt, json, run, store } = workspace();

const addUser = (name: string, input: string) =>
  spawnSync(process.execPath, [ENTRY, 'user', 'add', name, '--role', 'ops', '--store', store], {
    input,
    encoding: 'utf8',
  });

it('adds a user once, and only with a password that is long enough', () => {
  expect(addUser('anna', 'short\n')).toMatchObject({ status: 1, stderr: expect.stringContaining('from 12 to') });
  expect(addUser('Anna', 'zażółć gęślą jaźń\r\n').status).toBe(0);
  expect(addUser('anna', 'another long one\n')).toMatchObject({ status: 1, stderr: expect.stringContaining('anna') });
  expect(json('user', 'list').users).toMatchObject([{ name: 'anna', role: 'ops', hasPassword: true }]);
});

it('lists tokens without their secrets, and revokes them with their user', () => {
  run('user', 'add', 'switch', '--role', 'ingest', '--no-password');
  const { id } = json('token', 'create', 'switch', '--label', 'Łódź');
  run('user', 'revoke', 'switch');
  const anyText = expect.any(String);
  expect(json('token', 'list').tokens).toEqual([
    { id, user: 'switch', label: 'Łódź', createdAt: anyText, createdBy: anyText, revokedAt: anyText },
  ]);
  expect(attempt('token', 'create', 'switch')).toMatchObject({ status: 1, stderr: expect.stringContaining('revoked') });
});
