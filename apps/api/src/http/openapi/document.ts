import type { z } from 'zod';
import { tariffSchema } from '#tariff/schema';
import { SESSION_COOKIE } from '../../auth/sessions';
import { KEY_HEADER, KEY_PATTERN, REPLAY_HEADER, type Route } from '../../routes/route';
import { CSRF_HEADER } from '../../routes/session';
import { type RouteName, ROUTES, takesKey } from '../../routes/table';
import { builtSchemas } from './built-schemas';
import { jsonSchemaOf, ref, type Schema, type Schemas } from './json-schema';
import { orderSchemas } from './orders';
import { newSeller } from './sellers';
import { VALUES } from './values';

const BINARY = { type: 'string', format: 'binary' };

/** Fields whose values the handler judges, as it would a file's, and of which the route's schema so says little. */
const JUDGED_LATER: Readonly<Record<string, Schemas>> = {
  postUsage: { records: { items: ref('NewUsageRecord') } },
  setSellers: { sellers: { items: ref('NewSeller') } },
  whatIf: { orders: { items: ref('NewOrder') } },
} satisfies Partial<Record<RouteName, Schemas>>;
const TAKE_AN_ORDER: readonly string[] = ['placeOrder', 'costOrder'] satisfies RouteName[];

const KEY = {
  name: KEY_HEADER,
  in: 'header',
  description:
    'A repeat of this request under the same key gets the first answer, and does nothing. Keys never expire.',
  schema: { type: 'string', pattern: KEY_PATTERN.source },
};
const REPLAYED = { description: 'Present if this is the first answer, given again', schema: { type: 'boolean' } };

const WEBHOOK = {
  operationId: 'receiveEvent',
  summary: 'One event of the feed, signed as Standard Webhooks says',
  security: [],
  parameters: ['webhook-id', 'webhook-timestamp', 'webhook-signature'].map((name) => ({
    name,
    in: 'header',
    required: true,
    schema: { type: 'string' },
  })),
  requestBody: { required: true, content: { 'application/json': { schema: ref('FeedEvent') } } },
  responses: { '2XX': { description: 'Delivered. After any other answer, the event comes again.' } },
};

/** OpenAPI 3.1, from the table that guards and validates the routes. */
export function openApiDocument(): object {
  const { answers, schemas } = builtSchemas();
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, route] of Object.entries<Route>(ROUTES)) {
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] = operationOf(
      name,
      route,
      answers[name],
    );
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Grosz',
      version: '1',
      description:
        'Answers may gain fields: ignore those that you do not know. Under the header "Prefer: messages", a JSON answer gains "messages": the Message of each text in it.',
    },
    paths,
    webhooks: { event: { post: WEBHOOK } },
    security: [{ token: [] }, { session: [] }],
    components: {
      schemas: {
        ...schemas,
        ...VALUES,
        ...orderSchemas(schemas),
        NewSeller: newSeller(schemas),
        NewTariff: jsonSchemaOf(tariffSchema),
        PublicEvent: ref('FeedEvent'),
      },
      parameters: { IdempotencyKey: KEY },
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer', description: 'From "grosz token create".' },
        session: {
          type: 'apiKey',
          in: 'cookie',
          name: SESSION_COOKIE,
          description: `From /api/login. A POST must also carry the header ${CSRF_HEADER}.`,
        },
      },
    },
  };
}

function operationOf(name: string, route: Route, result: Schema | undefined): object {
  const { summary, roles, answer } = route;
  const content = answer.mediaTypes.map((type) => [type, { schema: type === 'application/json' ? result : BINARY }]);
  return {
    operationId: name,
    summary,
    tags: [route.path.split('/')[2]],
    ...(roles === 'public' ? { security: [] } : { description: `Roles: ${roles.join(', ')}.`, 'x-roles': roles }),
    parameters: [
      ...parametersOf(route.params, 'path'),
      ...parametersOf(route.query, 'query'),
      ...(takesKey(route) ? [{ $ref: '#/components/parameters/IdempotencyKey' }] : []),
    ],
    requestBody: requestBodyOf(name, route),
    responses: {
      [answer.status]: {
        description: summary,
        headers: takesKey(route) ? { [REPLAY_HEADER]: REPLAYED } : undefined,
        content: Object.fromEntries(content) as object,
      },
      default: {
        description: 'A problem',
        content: { 'application/problem+json': { schema: ref('Problem') } },
      },
    },
  };
}

function parametersOf(schema: z.ZodObject | undefined, place: 'path' | 'query'): object[] {
  const { properties = {}, required = [] } = schema ? jsonSchemaOf(schema) : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }));
}

function requestBodyOf(name: string, { body, upload }: Route): object | undefined {
  if (body) {
    const schema = TAKE_AN_ORDER.includes(name) ? ref('NewOrder') : jsonSchemaOf(body);
    for (const [field, more] of Object.entries(JUDGED_LATER[name] ?? {}))
      Object.assign(schema.properties?.[field] as Schema, more);
    return { required: !body.safeParse({}).success, content: { 'application/json': { schema } } };
  }
  const schema = { type: 'object', required: ['files'], properties: { files: { type: 'array', items: BINARY } } };
  return upload && { required: true, content: { 'multipart/form-data': { schema } } };
}
