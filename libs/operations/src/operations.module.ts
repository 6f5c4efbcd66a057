import { type DynamicModule, Module, type Type } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { Log } from '#event-store/log';

/** Puts handlers on the command and query buses. A short-lived process names only those it will use. */
@Module({})
export class OperationsModule {
  static over(log: Log, handlers: readonly Type[]): DynamicModule {
    return {
      module: OperationsModule,
      imports: [CqrsModule.forRoot()],
      providers: [{ provide: Log, useValue: log }, ...handlers],
      exports: [Log],
    };
  }
}
