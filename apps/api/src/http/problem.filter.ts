import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { Response } from 'express';
import { Settings } from '../settings';
import { failureOf } from './problem';

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly settings: Settings) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const { problem, fault } = failureOf(error);
    if (fault) this.settings.logger.error({ request: response.get('X-Request-Id'), ...fault }, 'fault');
    if (response.headersSent) return void response.destroy();
    if (problem.status === 401) response.set('WWW-Authenticate', 'Bearer');
    if (problem.status === 503) response.set('Retry-After', '5');
    response.status(problem.status).type('application/problem+json').json(problem);
  }
}
