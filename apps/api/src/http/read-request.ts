import { promisify } from 'node:util';
import { json, type Request, type RequestHandler, type Response } from 'express';
import multer, { MulterError } from 'multer';
import { z } from 'zod';
import type { UploadedFile } from '#intake/table/input-file';
import { codeOf } from '#event-store/store-failure';
import { readMessage } from '#messages/read-message';
import type { Route } from '../routes/route';
import type { Part } from '../routes/table';
import { ProblemError } from './problem';

const MIB = 2 ** 20;
const BODY_LIMITS = { jsonBytes: 4 * MIB, publicJsonBytes: 8192, fileBytes: 256 * MIB, files: 40 } as const;

const UPLOAD_FORM = `Send up to ${BODY_LIMITS.files} files as multipart/form-data, each in a part named "files", and options in the query.`;

const NO_FIELDS = z.strictObject({});
const parseJson = json({ limit: BODY_LIMITS.jsonBytes });
const parsePublicJson = json({ limit: BODY_LIMITS.publicJsonBytes });

/** The parts of a request, validated. A field that the route does not know is an error: it may be a mistyped `dryRun`. */
export async function readParts(route: Route, request: Request, response: Response): Promise<Record<Part, unknown>> {
  const params = validated(route.params ?? NO_FIELDS, { ...request.params });
  const query = validated(route.query ?? NO_FIELDS, { ...request.query });
  if (route.method === 'GET' || route.upload) return { params, query, body: undefined };

  if (request.is('application/json') === false && request.get('Content-Length') !== '0') {
    throw ProblemError.of(415, 'Send the body as application/json.');
  }
  await run(route.roles === 'public' ? parsePublicJson : parseJson, request, response).catch((error: unknown) => {
    const { limit } = error as { limit?: number };
    throw limit === undefined ? error : ProblemError.of(413, `This body may have up to ${limit / 1024} KiB.`);
  });
  return { params, query, body: validated(route.body ?? NO_FIELDS, request.body ?? {}) };
}

/** Streams an upload's files into the folder, under names of our own. */
export async function readFiles(folder: string, request: Request, response: Response): Promise<UploadedFile[]> {
  if (!request.is('multipart/form-data')) throw ProblemError.of(415, UPLOAD_FORM);
  const limits = { fileSize: BODY_LIMITS.fileBytes, files: BODY_LIMITS.files, fields: 0 };
  try {
    await run(multer({ dest: folder, limits, defParamCharset: 'utf8' }).array('files'), request, response);
  } catch (error) {
    if (codeOf(error) === 'LIMIT_FILE_SIZE') {
      throw ProblemError.of(413, `A file may have up to ${BODY_LIMITS.fileBytes / MIB} MiB. Gzip it, or split it.`);
    }
    // An error of the system, such as a full disk, is ours; any other is the form's.
    throw error instanceof MulterError || codeOf(error) === '' ? ProblemError.of(400, UPLOAD_FORM) : error;
  }

  const files = Array.isArray(request.files) ? request.files : [];
  if (files.length === 0) throw ProblemError.of(400, UPLOAD_FORM);
  const named = files.map(({ originalname, path }) => ({
    name: originalname.replace(/\p{Cc}/gu, ' ').slice(-200),
    path,
  }));
  return named.map((file, index) =>
    named.findIndex(({ name }) => name === file.name) === index
      ? file
      : { ...file, name: `${file.name} (${index + 1})` },
  );
}

const MOST_ERRORS = 20;

export function validated<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const errors = result.error.issues
    .slice(0, MOST_ERRORS)
    .map(({ path, message }) => ({ field: path.join('.'), message, ...readMessage(message) }));
  const detail = errors.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join('; ');
  throw ProblemError.of(400, `The request is not valid. ${detail}.`, errors);
}

function run(middleware: RequestHandler, request: Request, response: Response): Promise<void> {
  return promisify((next: (error: unknown) => void) => void middleware(request, response, next))();
}
