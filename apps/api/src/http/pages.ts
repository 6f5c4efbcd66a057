import express, { type RequestHandler } from 'express';
import helmet from 'helmet';
import { ProblemError } from './problem';

const SELF = ["'self'"];

/** Nothing is loaded from elsewhere and no inline script runs. HSTS is left to the proxy that holds the certificate. */
export const safeHeaders: RequestHandler[] = [
  helmet({
    strictTransportSecurity: false,
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: SELF,
        imgSrc: [...SELF, 'data:'],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: SELF,
        frameAncestors: SELF,
      },
    },
  }),
  (_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  },
];

const NOT_THE_CONSOLE = /^\/(api(\/|$)|(healthz|metrics|openapi\.json)$)/i;

/** The console's files; any other address that is not the server's is one of the console's pages. */
export function consolePages(folder: string): RequestHandler {
  const files = express.static(folder, {
    index: false,
    redirect: false,
    // The names of assets hold a hash of their content.
    setHeaders: (response) => {
      if (response.req.url?.startsWith('/assets/')) response.setHeader('Cache-Control', 'max-age=31536000, immutable');
    },
  });
  return (request, response, next) => {
    if (NOT_THE_CONSOLE.test(request.path) || !['GET', 'HEAD'].includes(request.method)) return next();
    files(request, response, (error?: unknown) => {
      if (error || request.path.startsWith('/assets/')) return next(error);
      response.sendFile('index.html', { root: folder }, (failure?: Error) => {
        if (failure && !response.headersSent)
          next(ProblemError.of(404, 'The console is not built. Run "npm run build".'));
      });
    });
  };
}
