import { Log } from '#event-store/log';
import { MemoryStore } from '#event-store/memory-store';
import { LoginAttempts } from './login-attempts';

const newAttempts = () => new LoginAttempts(new Log(new MemoryStore(), () => new Date(0)));

it('locks a name out only at the address that failed, and forgets failures on success', () => {
  const attempts = newAttempts();
  for (let count = 0; count < 5; count++) expect(attempts.begin('here', 'anna')).toBe(0);
  expect([attempts.begin('here', 'anna'), attempts.begin('there', 'anna'), attempts.begin('here', 'jan')]).toEqual([
    900, 0, 0,
  ]);
  attempts.succeeded('here', 'anna');
  expect(attempts.begin('here', 'anna')).toBe(0);
});

it('stops an address that has failed with fifty names', () => {
  const attempts = newAttempts();
  for (let count = 0; count < 50; count++) expect(attempts.begin('here', `user${count}`)).toBe(0);
  expect([attempts.begin('here', 'anna'), attempts.begin('there', 'anna')]).toEqual([900, 0]);
});
