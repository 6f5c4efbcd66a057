import 'reflect-metadata';
import type { Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Command, CommandBus, type Query, QueryBus } from '@nestjs/cqrs';
import type { Log } from '#event-store/log';
import { OperationsModule } from './operations.module';

export type Execute = <Result>(operation: Command<Result> | Query<Result>) => Promise<Result>;

/** Starts Nest with these handlers, and gives the way to send them commands and queries. */
export async function startBuses(log: Log, handlers: readonly Type[]): Promise<Execute> {
  const nest = await NestFactory.createApplicationContext(OperationsModule.over(log, handlers), {
    logger: false,
    abortOnError: false,
  });
  const [commands, queries] = [nest.get(CommandBus), nest.get(QueryBus)];
  return (operation) => (operation instanceof Command ? commands.execute(operation) : queries.execute(operation));
}
