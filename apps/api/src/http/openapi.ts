import { z } from 'zod';
import { orderSchema } from '#accounts/order-schema';
import { SESSION_COOKIE } from '../auth/sessions';
import type { Route } from '../routes/route';
import { CSRF_HEADER } from '../routes/session';
import { ROUTES } from '../routes/table';

const BINARY = { type: 'string', format: 'binary' };

const PROBLEM = {
  type: 'object',
  required: ['type', 'title', 'status', 'detail'],
  properties: {
    type: { type: 'string' },
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    errors: {
      type: 'array',
      items: { type: 'object', properties: { field: { type: 'string' }, message: { type: 'string' } } },
    },
  },
};

/** OpenAPI 3.1, from the table that guards and validates the routes. */
export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, route] of Object.entries<Route>(ROUTES)) {
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] = operationOf(name, route);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Grosz', version: '1', description: 'Money is a decimal string with two places.' },
    paths,
    security: [{ token: [] }, { session: [] }],
    components: {
      schemas: { Problem: PROBLEM },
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

function operationOf(name: string, route: Route): object {
  const { summary, roles, answer } = route;
  const content = answer.mediaTypes.map((type) => [
    type,
    { schema: type === 'application/json' ? { type: 'object' } : BINARY },
  ]);
  return {
    operationId: name,
    summary,
    tags: [route.path.split('/')[2]],
    ...(roles === 'public' ? { security: [] } : { description: `Roles: ${roles.join(', ')}.`, 'x-roles': roles }),
    parameters: [...parametersOf(route.params, 'path'), ...parametersOf(route.query, 'query')],
    requestBody: requestBodyOf(route),
    responses: {
      [answer.status]: { description: summary, content: Object.fromEntries(content) as object },
      default: {
        description: 'A problem',
        content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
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

function requestBodyOf(route: Route): object | undefined {
  const { body, upload } = route;
  if (body) {
    const schema = route === ROUTES.placeOrder ? anyOrder() : jsonSchemaOf(body);
    return { required: !body.safeParse({}).success, content: { 'application/json': { schema } } };
  }
  const schema = { type: 'object', required: ['files'], properties: { files: { type: 'array', items: BINARY } } };
  return upload && { required: true, content: { 'multipart/form-data': { schema } } };
}

/** From the schema that the handler judges an order by, once it has filled in a missing id or date. */
function anyOrder(): object {
  const types = orderSchema.options.map(jsonSchemaOf).map(({ required, ...schema }) => ({
    ...schema,
    required: required?.filter((field) => field !== 'id' && field !== 'date'),
  }));
  return { oneOf: types };
}

export function jsonSchemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: 'input' });
  return rest;
}
