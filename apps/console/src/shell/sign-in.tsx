import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call } from '../api/client';
import { changeUser } from '../api/query-client';
import { Field } from '../ui/field';
import { Form, type FormValues } from '../ui/form';
import { Failure } from '../ui/notice';
import { Brand } from './brand';

export function SignIn(): ReactNode {
  const signIn = useMutation({
    mutationFn: ({ name = '', password = '' }: FormValues) => call('logIn', { body: { name, password } }),
    onSuccess: changeUser,
  });
  return (
    <main className="sign-in">
      <title>Sign in · Grosz</title>
      <Form className="card stack" onSubmit={signIn.mutate}>
        <Brand />
        <h1>Sign in</h1>
        <Field label="Name" name="name" autoComplete="username" autoCapitalize="none" required autoFocus />
        <Field label="Password" name="password" type="password" autoComplete="current-password" required />
        <Failure error={signIn.error} />
        <button className="primary" disabled={signIn.isPending}>
          Sign in
        </button>
        <small>
          Users are made with <code>grosz user add</code>.
        </small>
      </Form>
    </main>
  );
}
