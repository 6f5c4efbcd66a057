import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { NextFunction, Request } from 'express';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Settings } from '../settings';
import type { ApiResponse } from './serves';

/** By convention, the status of a request whose client left before the answer. */
const CLIENT_LEFT = 499;

/** Logs and metrics. Both name a route by its pattern, never by its address, which may hold a subscriber's number. */
@Injectable()
export class Telemetry {
  readonly registry = new Registry();
  private readonly registers = [this.registry];

  readonly usageRecords = new Counter({
    name: 'grosz_usage_records_total',
    help: 'Usage records sent to this server, by what became of them',
    labelNames: ['outcome'],
    registers: this.registers,
  });
  readonly jobsUnderWay = new Gauge({
    name: 'grosz_jobs_under_way',
    help: 'Jobs that are queued or running',
    labelNames: ['kind'],
    registers: this.registers,
  });
  readonly jobsFinished = new Counter({
    name: 'grosz_jobs_finished_total',
    help: 'Jobs that have ended',
    labelNames: ['kind', 'status'],
    registers: this.registers,
  });
  private readonly requests = new Histogram({
    name: 'grosz_http_request_duration_seconds',
    help: 'Time taken to answer',
    labelNames: ['method', 'route', 'status'],
    registers: this.registers,
  });

  constructor(private readonly settings: Settings) {}

  watchProcess(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  readonly observe = (request: Request, response: ApiResponse, next: NextFunction): void => {
    const id = randomUUID();
    const stopTimer = this.requests.startTimer();
    response.set('X-Request-Id', id).once('close', () => {
      const route = (request.route as { path?: string } | undefined)?.path ?? 'other';
      const labels = {
        method: request.method,
        route,
        status: response.headersSent ? response.statusCode : CLIENT_LEFT,
      };
      const ms = Math.round(1000 * stopTimer(labels));
      const level = route.startsWith('/api') || labels.status >= 500 ? 'info' : 'debug';
      this.settings.logger[level](
        { request: id, ...labels, ms, user: response.locals.user?.name, client: request.ip },
        'request',
      );
    });
    next();
  };
}
