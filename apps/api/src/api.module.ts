import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { Log } from '#event-store/log';
import { Credentials } from '#operations/users/credentials';
import { AccessGuard } from './auth/access.guard';
import { LoginAttempts } from './auth/login-attempts';
import { Sessions } from './auth/sessions';
import { AccountsController } from './controllers/accounts.controller';
import { ClosesController } from './controllers/closes.controller';
import { DocumentsController } from './controllers/documents.controller';
import { FinanceController } from './controllers/finance.controller';
import { IntakeController } from './controllers/intake.controller';
import { ServiceController } from './controllers/service.controller';
import { SessionController } from './controllers/session.controller';
import { CallInterceptor } from './http/call.interceptor';
import { ProblemFilter } from './http/problem.filter';
import { Telemetry } from './http/telemetry';
import { Jobs } from './jobs';
import { Settings } from './settings';
import { Dispatcher } from './threads/dispatcher';

@Module({
  controllers: [
    SessionController,
    IntakeController,
    AccountsController,
    DocumentsController,
    ClosesController,
    FinanceController,
    // Last, because it takes whatever is left under /api.
    ServiceController,
  ],
  providers: [
    Credentials,
    Sessions,
    LoginAttempts,
    Telemetry,
    Jobs,
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: CallInterceptor },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
})
export class ApiModule {
  static over(log: Log, dispatcher: Dispatcher, settings: Settings): DynamicModule {
    return {
      module: ApiModule,
      providers: [
        { provide: Log, useValue: log },
        { provide: Dispatcher, useValue: dispatcher },
        { provide: Settings, useValue: settings },
      ],
    };
  }
}
